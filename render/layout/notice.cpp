#include "render/layout/notice.h"

#include "formats/text/text_layout.h"

#include <algorithm>

namespace relic {
namespace {

constexpr double emsAcross = 56;
constexpr double paddingEms = 0.8;
constexpr double lineEms = 1.3;
constexpr Color ink = Color::rgb(0x9B1111);
constexpr Color background = Color::rgb(0xFDECEA);

} // namespace

std::string noticeText(const Problem& damage) {
    return "This file is damaged: " + damage.describe() +
           ". Only what could be recovered is shown.";
}

std::string partialTableText(const std::string& cause) {
    return "This table is not shown in full: " + cause + ".";
}

Notice::Notice(const std::string& text, double width) : width_(width), em_(width / emsAcross) {
    // A line is not broken between "offset" and its number.
    const auto nextBreak = [&text](std::size_t from) {
        const std::size_t space = text.find(' ', from);
        return text.substr(0, space).ends_with("(offset") ? text.find(' ', space + 1) : space;
    };
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(nextBreak(start), text.size());
        const std::string word = text.substr(start, end - start);
        if (!lines_.empty() &&
            layOut({.content = lines_.back() + ' ' + word}).width <= emsAcross - 2 * paddingEms) {
            lines_.back() += ' ' + word;
        } else {
            lines_.push_back(word);
        }
        start = end + 1;
    }
}

double Notice::height() const {
    return em_ * (2 * paddingEms + lineEms * static_cast<double>(lines_.size()));
}

void Notice::draw(Point corner, std::vector<Item>& items) const {
    const Rect box{corner.x, corner.y, corner.x + width_, corner.y + height()};
    const double border = em_ / 10;
    items.push_back({Shape{Path::rectangle(box.grown(-border)), Fill{background},
                           Stroke{.paint = ink, .width = border}}});
    Point position{corner.x + em_ * paddingEms, corner.y + em_ * (paddingEms + 1)};
    for (const std::string& line : lines_) {
        items.push_back({uprightText(line, position, em_, ink)});
        position.y += em_ * lineEms;
    }
}

Drawing noticeBanner(const Problem& damage, double rasterWidth) {
    const double width = std::clamp(rasterWidth, 720.0, 4000.0);
    const Notice notice(noticeText(damage), width);
    Drawing banner{.page = {0, 0, width, notice.height()}};
    notice.draw({}, banner.items);
    return banner;
}

} // namespace relic
