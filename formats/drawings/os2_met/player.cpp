#include "formats/drawings/os2_met/player.h"

#include "formats/drawings/os2_met/framing.h"
#include "formats/drawings/os2_met/order_table.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::os2_met {
namespace {

constexpr std::size_t maxCallDepth = 32;

class Player {
public:
    Player(const Metafile& file, const Program& program, NumberSizes sizes, PresentationSpace& ps)
        : orders_(file.orders), program_(program), sizes_(sizes), ps_(ps) {}

    void playChain() {
        for (const Segment& segment : program_.segments) {
            if (!segment.isChained || segment.isInvisible) {
                continue;
            }
            if (!segment.isFastChained) {
                ps_.figures.endOpenBracket();
                ps_.state = ps_.defaults;
                ps_.pushed.clear();
            }
            // The viewing transform is set in a segment's prolog, and applies only to that segment.
            ps_.viewing = {};
            play(segment, segment.propagatesVisibility);
        }
    }

private:
    void play(const Segment& segment, bool propagatesVisibility) {
        active_.push_back(&segment);
        Reader stream(orders_.bytes().subspan(segment.begin, segment.end - segment.begin),
                      segment.begin);
        while (!stream.atEnd()) {
            const std::size_t start = stream.offset();
            Order order = nextOrder(stream, sizes_);
            ps_.offset = orders_.fileOffset(start);
            ps_.chargeWork(stream.offset() - start);
            execute(order);
            if (const std::optional<std::uint32_t> id = std::exchange(ps_.call, std::nullopt)) {
                call(*id, propagatesVisibility);
            }
        }
        endUnfinishedImage(ps_);
        active_.pop_back();
    }

    /// Executes one order. An order that is too short counts as damage, and playing goes on.
    void execute(Order& order) {
        const OrderType* type = findOrder(order.code);
        if (type == nullptr) {
            ps_.warn(fmt::format("unknown order {:02X} is skipped", order.code));
            return;
        }
        try {
            if (type->save != nullptr) {
                ps_.pushed.push_back(type->save(ps_.state, order.operands));
            }
            type->handler(ps_, order.operands);
        } catch (const WorkLimitExceeded&) {
            throw;
        } catch (const FormatError&) {
            ps_.markDamaged(fmt::format("the data of order {:02X} ({}) does not fit its length",
                                        order.code, type->name));
        }
    }

    void call(std::uint32_t id, bool isVisibilityPropagated) {
        const auto found = program_.named.find(id);
        if (found == program_.named.end()) {
            ps_.warn(fmt::format("segment {} is called, but is not in the file", id));
            return;
        }
        const Segment& segment = program_.segments[found->second];
        if (std::ranges::find(active_, &segment) != active_.end()) {
            ps_.warn(fmt::format("segment {} calls itself; the call is skipped", id));
        } else if (active_.size() > maxCallDepth) {
            ps_.markDamaged(
                fmt::format("segment calls are over the limit of {} deep", maxCallDepth));
        } else if (isVisibilityPropagated || !segment.isInvisible) {
            const Matrix model = ps_.state.model;
            const std::size_t depth = ps_.pushed.size();
            ps_.figures.endFigure();
            play(segment, isVisibilityPropagated || segment.propagatesVisibility);
            ps_.figures.endFigure();
            while (ps_.pushed.size() > depth) {
                ps_.pop();
            }
            ps_.state.model = model;
        }
    }

    const OrderStream& orders_;
    const Program& program_;
    NumberSizes sizes_;
    PresentationSpace& ps_;
    std::vector<const Segment*> active_;
};

} // namespace

Rect play(const Metafile& file, const Program& program, const Descriptor& descriptor,
          const Matrix& toDrawing, Drawing& drawing, Report& report) {
    PresentationSpace ps(Context(file, descriptor, toDrawing, report), drawing);
    ps.isFromOpenOffice = program.isFromOpenOffice;
    try {
        Player(file, program, descriptor.sizes, ps).playChain();
        ps.figures.endOpenBracket();
    } catch (const WorkLimitExceeded& error) {
        report.markDamaged(error.problem());
    }
    return ps.canvas.ink();
}

} // namespace relic::os2_met
