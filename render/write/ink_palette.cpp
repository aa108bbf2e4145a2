#include "render/write/ink_palette.h"

#include <algorithm>

namespace relic {
namespace {

constexpr Color paper = Color::rgb(0xFFFFFF);

bool addInks(const std::vector<Item>& items, std::vector<Color>& inks);

/// Adds a paint's colours to `inks`. Returns false once the drawing does not suit a palette.
bool addInk(const Paint& paint, std::vector<Color>& inks) {
    const auto* color = std::get_if<Color>(&paint);
    if (color == nullptr) {
        return addInks(std::get<std::shared_ptr<const Pattern>>(paint)->items, inks);
    }
    if (std::ranges::find(inks, *color) == inks.end()) {
        inks.push_back(*color);
    }
    return inks.size() <= InkPalette::mostInks;
}

bool addInks(const std::vector<Item>& items, std::vector<Color>& inks) {
    return std::ranges::all_of(items, [&inks](const Item& item) {
        if (item.blend != Blend::Normal) {
            return false;
        }
        if (const auto* shape = std::get_if<Shape>(&item.mark)) {
            return (!shape->fill || addInk(shape->fill->paint, inks)) &&
                   (!shape->stroke || addInk(shape->stroke->paint, inks));
        }
        if (const auto* image = std::get_if<Image>(&item.mark)) {
            return image->stencil && addInk(*image->stencil, inks);
        }
        return addInk(std::get<Text>(item.mark).color, inks);
    });
}

std::uint8_t difference(std::uint8_t a, std::uint8_t b) {
    return static_cast<std::uint8_t>(std::max(a, b) - std::min(a, b));
}

} // namespace

std::optional<InkPalette> InkPalette::of(const Drawing& page) {
    std::vector<Color> inks{paper};
    return addInks(page.items, inks) ? std::optional(InkPalette(inks)) : std::nullopt;
}

// The more inks there are, the fewer entries each one's edges can have.
InkPalette::InkPalette(const std::vector<Color>& inks)
    : tolerance_(2 + static_cast<int>(inks.size())) {
    for (auto& channel : channels_) {
        channel.fill(0xFF);
    }
    for (const Color ink : inks) {
        add(ink);
    }
}

std::uint8_t InkPalette::add(Color color) {
    const std::size_t index = colors_.size();
    colors_.push_back(color);
    channels_[0][index] = color.red;
    channels_[1][index] = color.green;
    channels_[2][index] = color.blue;
    return static_cast<std::uint8_t>(index);
}

std::uint8_t InkPalette::search(Color color) {
    std::array<std::uint8_t, mostEntries> distances;
    std::uint8_t least = 0xFF;
    for (std::size_t index = 0; index < mostEntries; ++index) {
        const std::uint8_t red = difference(channels_[0][index], color.red);
        const std::uint8_t green = difference(channels_[1][index], color.green);
        const std::uint8_t blue = difference(channels_[2][index], color.blue);
        const std::uint8_t distance = std::max(red, std::max(green, blue));
        distances[index] = distance;
        least = std::min(least, distance);
    }
    if (least > tolerance_ && colors_.size() < mostEntries) {
        return add(color);
    }
    return static_cast<std::uint8_t>(asText(distances).find(static_cast<char>(least)));
}

} // namespace relic
