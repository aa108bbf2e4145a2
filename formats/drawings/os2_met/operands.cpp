#include "formats/drawings/os2_met/operands.h"

#include <array>

namespace relic::os2_met {

Point Operands::point() {
    const double x = coordinate();
    return {x, coordinate()};
}

std::vector<Point> Operands::points() {
    std::vector<Point> list;
    while (!atEnd()) {
        list.push_back(point());
    }
    return list;
}

Point Operands::longPoint() {
    const double x = i32le();
    return {x, static_cast<double>(i32le())};
}

Rect Operands::longRect() {
    const Point low = longPoint();
    const Point high = longPoint();
    return {low.x, low.y, high.x, high.y};
}

Matrix Operands::matrix(std::uint16_t mask) {
    constexpr std::size_t firstTranslation = 12;
    const double one = sizes_.matrixElement == 2 ? 1 << 14 : 1 << 16;
    std::array<double, 16> m{1, 0, 0, 0, 0, 1};
    for (std::size_t index = 0; index < m.size(); ++index) {
        if ((mask & 0x8000 >> index) != 0) {
            m[index] = signedNumber(sizes_.matrixElement) / (index < firstTranslation ? one : 1);
        }
    }
    return {m[0], m[1], m[4], m[5], m[firstTranslation], m[firstTranslation + 1]};
}

} // namespace relic::os2_met
