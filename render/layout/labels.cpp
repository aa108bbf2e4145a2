#include "render/layout/labels.h"

#include "formats/text/text_layout.h"

#include <algorithm>
#include <cmath>

namespace relic {
namespace {

constexpr double minScale = 0.5;
constexpr double scaleStep = 0.02;
constexpr int maxLinesMoved = 6;

/// A text needs this many ems of space at each end, so that two texts do not read as one.
constexpr double clearance = 0.2;

/// Every pair is compared, so a picture with more texts than this is left as it is.
constexpr std::size_t maxCompared = 1000;

struct Label {
    Text* text;
    /// The ink rectangle is in text space.
    Rect ink;
    double scale = 1;

    Matrix placementAt(double atScale) const {
        return Matrix::scaling(atScale, atScale).then(text->placement);
    }

    Rect boxAt(double atScale) const {
        const Rect padded{ink.left - clearance, ink.top, ink.right + clearance, ink.bottom};
        return placementAt(atScale).apply(padded);
    }
};

bool overlap(const Rect& a, const Rect& b) {
    return a.intersection(b).hasArea();
}

/// Returns whether one text repeats another in the same place, which is how plotters drew bold.
bool isOverprint(const Text& a, const Text& b) {
    const double distance =
        std::hypot(a.placement.x0 - b.placement.x0, a.placement.y0 - b.placement.y0);
    return a.content == b.content && distance < 0.1 * std::hypot(a.placement.xx, a.placement.yx);
}

/// Returns whether two texts belong to one axis or legend, and so should keep the same size.
bool areInSameGroup(const Text& a, const Text& b) {
    const Matrix& p = a.placement;
    const Matrix& q = b.placement;
    const bool alike = p.xx == q.xx && p.yx == q.yx && a.horizontal == b.horizontal &&
                       a.vertical == b.vertical && p.yx == 0;
    const bool flush = p.x0 == q.x0 && a.horizontal != HorizontalAnchor::Centre;
    return alike && (p.y0 == q.y0 || flush);
}

void fitAcross(Label& label, const Rect& room) {
    const Matrix& placement = label.text->placement;
    const bool level = std::abs(placement.xx) >= std::abs(placement.yx);
    for (double scale = 1; scale >= minScale;) {
        const Rect box = label.boxAt(scale);
        if (level ? box.left >= room.left && box.right <= room.right
                  : box.top >= room.top && box.bottom <= room.bottom) {
            label.scale = scale;
            return;
        }
        scale -= scaleStep;
    }
}

/// Shrinks two labels until they no longer overlap. If no allowed size separates them, labels of
/// one axis or legend get the smallest size, and others are left alone.
void shrinkApart(Label& a, Label& b) {
    for (double limit = 1; limit >= minScale;) {
        const double scaleA = std::min(a.scale, limit);
        const double scaleB = std::min(b.scale, limit);
        if (!overlap(a.boxAt(scaleA), b.boxAt(scaleB))) {
            a.scale = scaleA;
            b.scale = scaleB;
            return;
        }
        limit -= scaleStep;
    }
    if (areInSameGroup(*a.text, *b.text)) {
        a.scale = minScale;
        b.scale = minScale;
    }
}

void shrinkColliding(std::vector<Label>& labels) {
    for (auto a = labels.begin(); a != labels.end(); ++a) {
        for (auto b = labels.begin(); b != a; ++b) {
            if (!isOverprint(*a->text, *b->text)) {
                shrinkApart(*a, *b);
            }
        }
    }
    for (Label& label : labels) {
        for (const Label& other : labels) {
            if (areInSameGroup(*label.text, *other.text)) {
                label.scale = std::min(label.scale, other.scale);
            }
        }
    }
}

/// Returns shifts by whole lines. Those away from the middle of the picture come first, because
/// there is less to cover in that direction.
std::vector<Matrix> shiftsToTry(const Label& label, const Rect& room) {
    const Matrix& placement = label.text->placement;
    const double outward = placement.xy * (2 * placement.x0 - room.left - room.right) +
                           placement.yy * (2 * placement.y0 - room.top - room.bottom);
    std::vector<Matrix> shifts;
    for (const double direction : {outward, -outward}) {
        for (int lines = 1; lines <= maxLinesMoved; ++lines) {
            const double distance = std::copysign(lines * label.scale, direction);
            shifts.push_back(Matrix::translation(placement.xy * distance, placement.yy * distance));
        }
    }
    return shifts;
}

/// Moves each label that hits an earlier one to a free line nearby.
void moveColliding(std::vector<Label>& labels, const Rect& room) {
    std::vector<Rect> boxes;
    boxes.reserve(labels.size());
    for (const Label& label : labels) {
        boxes.push_back(label.boxAt(label.scale));
    }
    const auto hitsAnyOfFirst = [&](std::size_t count, std::size_t self, const Rect& box) {
        for (std::size_t other = 0; other < count; ++other) {
            if (other != self && overlap(box, boxes[other]) &&
                !isOverprint(*labels[self].text, *labels[other].text)) {
                return true;
            }
        }
        return false;
    };
    for (std::size_t index = 0; index < labels.size(); ++index) {
        if (!hitsAnyOfFirst(index, index, boxes[index])) {
            continue;
        }
        for (const Matrix& shift : shiftsToTry(labels[index], room)) {
            if (!hitsAnyOfFirst(labels.size(), index, shift.apply(boxes[index]))) {
                labels[index].text->placement = labels[index].text->placement.then(shift);
                boxes[index] = shift.apply(boxes[index]);
                break;
            }
        }
    }
}

} // namespace

Rect arrangeLabels(std::vector<Item>& items, const Rect& room) {
    std::vector<Label> labels;
    for (Item& item : items) {
        auto* text = std::get_if<Text>(&item.mark);
        if (const Rect ink = text != nullptr ? layOut(*text).ink : Rect(); ink.hasArea()) {
            labels.push_back({text, ink});
            if (text->horizontal == HorizontalAnchor::Centre) {
                fitAcross(labels.back(), room);
            }
        }
    }
    if (labels.size() <= maxCompared) {
        shrinkColliding(labels);
        moveColliding(labels, room);
    }
    Rect bounds;
    for (const Label& label : labels) {
        label.text->placement = label.placementAt(label.scale);
        bounds.include(label.text->placement.apply(label.ink));
    }
    return bounds;
}

} // namespace relic
