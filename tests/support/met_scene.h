#pragma once

#include "tests/builders/met_builder.h"
#include "tests/support/pictures.h"

#include <functional>

namespace relic::test {

/// A probe gives the expected colour at a point of a metafile's page, whose y grows upward.
struct Probe {
    double x;
    double y;
    Color color;
};

inline constexpr Color red = Color::rgb(0xFF0000);
inline constexpr Color green = Color::rgb(0x00FF00);
inline constexpr Color blue = Color::rgb(0x0000FF);

/// These values are indices into the standard colour table.
enum MetColor { Blue = 1, Red = 2, Green = 4, Yellow = 6 };

/// A scene is a small picture on a page of 200 pixels a side, with what it must look like.
struct Scene {
    std::string name;
    std::function<void(MetBuilder&)> draw;
    std::vector<Probe> probes;
    /// The picture's status must contain this text, or be exactly "ok".
    std::string status = "ok";

    /// Builds the metafile, which starts with red lines four pixels wide and a character cell of
    /// 100.
    MetBuilder build(std::size_t coordinateSize) const;

    /// Returns each way in which the scene's PNG or PDF is wrong, with either size of coordinates.
    std::vector<std::string> faults() const;
};

// Together, these scenes use every order.
std::vector<Scene> shapeScenes();
std::vector<Scene> attributeScenes();
std::vector<Scene> textScenes();
std::vector<Scene> imageScenes();
std::vector<Scene> controlScenes();

} // namespace relic::test
