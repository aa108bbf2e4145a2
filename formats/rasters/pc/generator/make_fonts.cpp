// A program that the build runs, to write libansilove's fonts as a table for fonts.cpp.
//
// The product takes only the glyphs from that library. It returns a PNG with neither text nor
// status, so it cannot tell what it left out, and it ignores erasing, CR and backspace. It also
// brings in over 50 shared libraries through libgd, which take 13 ms to load. The fonts are not
// exported, so they are read from a picture of their characters.

#include <ansilove.h>
#include <fmt/os.h>
#include <png.h>

#include <array>
#include <stdexcept>
#include <vector>

namespace {

constexpr std::uint8_t glyphWidth = 8;

struct Source {
    std::uint8_t number;
    const char* name;
    const char* charset;
};

constexpr std::array sources{
    Source{ANSILOVE_FONT_CP437, "IBM VGA", "cp437"},
    Source{ANSILOVE_FONT_CP737, "IBM VGA", "cp737"},
    Source{ANSILOVE_FONT_CP775, "IBM VGA", "cp775"},
    Source{ANSILOVE_FONT_CP850, "IBM VGA", "cp850"},
    Source{ANSILOVE_FONT_CP852, "IBM VGA", "cp852"},
    Source{ANSILOVE_FONT_CP855, "IBM VGA", "cp855"},
    Source{ANSILOVE_FONT_CP857, "IBM VGA", "cp857"},
    Source{ANSILOVE_FONT_CP860, "IBM VGA", "cp860"},
    Source{ANSILOVE_FONT_CP861, "IBM VGA", "cp861"},
    Source{ANSILOVE_FONT_CP862, "IBM VGA", "cp862"},
    Source{ANSILOVE_FONT_CP863, "IBM VGA", "cp863"},
    Source{ANSILOVE_FONT_CP865, "IBM VGA", "cp865"},
    Source{ANSILOVE_FONT_CP866, "IBM VGA", "cp866"},
    Source{ANSILOVE_FONT_CP869, "IBM VGA", "cp869"},
    Source{ANSILOVE_FONT_CP437_80x50, "IBM VGA50", "cp437"},
    Source{ANSILOVE_FONT_CP437_80x50, "IBM EGA43", "cp437"},
    Source{ANSILOVE_FONT_TOPAZ500, "Amiga Topaz 1", "latin1"},
    Source{ANSILOVE_FONT_TOPAZ500_PLUS, "Amiga Topaz 1+", "latin1"},
    Source{ANSILOVE_FONT_TOPAZ, "Amiga Topaz 2", "latin1"},
    Source{ANSILOVE_FONT_TOPAZ_PLUS, "Amiga Topaz 2+", "latin1"},
    Source{ANSILOVE_FONT_POT_NOODLE, "Amiga P0T-NOoDLE", "latin1"},
    Source{ANSILOVE_FONT_MICROKNIGHT, "Amiga MicroKnight", "latin1"},
    Source{ANSILOVE_FONT_MICROKNIGHT_PLUS, "Amiga MicroKnight+", "latin1"},
    Source{ANSILOVE_FONT_MOSOUL, "Amiga mOsOul", "latin1"},
};

/// Returns a PNG of the font's characters, one below the other, in white on black.
std::vector<std::uint8_t> drawCharacters(std::uint8_t font) {
    constexpr std::uint8_t whiteOnBlack = 0x0F;
    std::vector<std::uint8_t> cells;
    for (unsigned code = 0; code < 256; ++code) {
        cells.push_back(static_cast<std::uint8_t>(code));
        cells.push_back(whiteOnBlack);
    }
    ansilove_ctx context{};
    ansilove_options options{};
    ansilove_init(&context, &options);
    context.buffer = cells.data();
    context.length = cells.size();
    options.columns = 1;
    options.font = font;
    options.bits = glyphWidth;
    if (ansilove_binary(&context, &options) != 0) {
        throw std::runtime_error(ansilove_error(&context));
    }
    std::vector<std::uint8_t> png(context.png.buffer, context.png.buffer + context.png.length);
    ansilove_clean(&context);
    return png;
}

std::vector<std::uint8_t> greyPixelsOf(const std::vector<std::uint8_t>& png) {
    png_image image{.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_memory(&image, png.data(), png.size()) == 0) {
        throw std::runtime_error(image.message);
    }
    image.format = PNG_FORMAT_GRAY;
    std::vector<std::uint8_t> pixels(std::size_t{image.width} * image.height);
    if (png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr) == 0) {
        throw std::runtime_error(image.message);
    }
    return pixels;
}

void writeTable(const char* path) {
    fmt::ostream out = fmt::output_file(path);
    for (const Source& source : sources) {
        const std::vector<std::uint8_t> pixels = greyPixelsOf(drawCharacters(source.number));
        out.print("Font{{\"{}\", \"{}\", \"", source.name, source.charset);
        for (std::size_t start = 0; start < pixels.size(); start += glyphWidth) {
            unsigned bits = 0;
            for (std::size_t x = 0; x < glyphWidth; ++x) {
                bits = bits << 1 | (pixels.at(start + x) != 0 ? 1 : 0);
            }
            out.print("\\x{:02X}", bits);
        }
        out.print("\"sv}},\n");
    }
    out.close();
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (argc != 2) {
            throw std::runtime_error("the one argument is the file to write");
        }
        writeTable(argv[1]);
        return 0;
    } catch (const std::exception& error) {
        fmt::print(stderr, "make_fonts: {}\n", error.what());
        return 1;
    }
}
