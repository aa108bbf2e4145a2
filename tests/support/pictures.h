#pragma once

#include "render/render.h"

#include <filesystem>
#include <ostream>

namespace relic {

/// Prints a colour in GoogleTest's messages.
void PrintTo(const Color& color, std::ostream* out);

} // namespace relic

namespace relic::test {

inline constexpr Color white = Color::rgb(0xFFFFFF);
inline constexpr Color black = Color::rgb(0x000000);

/// Identifies and decodes a file. Throws if it has no known format.
Document decodeFile(const std::string& file, const DecodeOptions& options = {});

/// Renders a document, and returns the output's bytes as a string.
std::string rendered(const Document& document, Output output, const RenderOptions& options = {});

/// Reads a PNG with libpng, into RGBA with its recorded resolution. Throws if it is malformed.
Raster readPng(const std::string& png);

/// Returns the first image of a PDF, with any soft mask, in RGBA as Poppler extracts it.
Raster pdfImage(const std::filesystem::path& pdf);

/// Returns the text of a PDF as Poppler reads it, with a form feed after each page.
std::string pdfText(const std::string& pdf);

/// Returns the colour of an RGB or RGBA raster at a pixel.
Color colorAt(const Raster& picture, double x, double y);

/// Returns the bounds of the pixels that are not white.
Rect inkBounds(const Raster& picture);

/// Returns the largest difference of any sample between two pictures of one size and layout.
int largestDifference(const Raster& a, const Raster& b);

/// Returns whether two colours differ by no more than anti-aliasing and rounding explain.
bool isNear(Color a, Color b);

/// Returns all texts of a drawing, in order.
std::vector<Text> textsOf(const Drawing& drawing);

} // namespace relic::test
