#include "formats/drawings/os2_met/player.h"

#include "formats/drawings/os2_met/framing.h"
#include "formats/drawings/os2_met/order_table.h"

#include <fmt/core.h>

#include <algorithm>

namespace relic::os2_met {
namespace {

constexpr std::size_t deepestCall = 32;

class Player {
public:
    Player(const Metafile& file, const Program& program, NumberSizes sizes, Machine& machine)
        : orders_(file.orders), program_(program), sizes_(sizes), m_(machine) {}

    void playChain() {
        for (const Segment& segment : program_.segments) {
            if (!segment.isChained || segment.isInvisible) {
                continue;
            }
            if (!segment.isFastChained) {
                m_.figures.abandon();
                m_.state = m_.defaults;
                m_.pushed.clear();
            }
            // It is set in a segment's prolog, and belongs to that segment.
            m_.viewing = {};
            play(segment, segment.passesVisibility);
        }
    }

private:
    void play(const Segment& segment, bool passesVisibility) {
        active_.push_back(&segment);
        Reader stream(orders_.bytes().subspan(segment.begin, segment.end - segment.begin),
                      segment.begin);
        while (!stream.atEnd()) {
            const std::size_t start = stream.offset();
            Order order = nextOrder(stream, sizes_);
            m_.offset = orders_.fileOffset(start);
            m_.spend(stream.offset() - start);
            perform(order);
            if (const std::optional<std::uint32_t> id = std::exchange(m_.call, std::nullopt)) {
                call(*id, passesVisibility);
            }
        }
        endUnfinishedImage(m_);
        active_.pop_back();
    }

    /// An order that is too short is left out, and the next can still be read.
    void perform(Order& order) {
        const OrderType* type = findOrder(order.code);
        if (type == nullptr) {
            m_.warn(fmt::format("unknown order {:02X} is skipped", order.code));
            return;
        }
        try {
            if (type->save != nullptr) {
                m_.pushed.push_back(type->save(m_.state, order.operands));
            }
            type->perform(m_, order.operands);
        } catch (const OverBudget&) {
            throw;
        } catch (const FormatError&) {
            m_.markDamaged(fmt::format("the data of order {:02X} ({}) does not fit its length",
                                       order.code, type->name));
        }
    }

    void call(std::uint32_t id, bool isVisibilityPassed) {
        const auto found = program_.named.find(id);
        if (found == program_.named.end()) {
            m_.warn(fmt::format("segment {} is called, but is not in the file", id));
            return;
        }
        const Segment& segment = program_.segments[found->second];
        if (std::ranges::find(active_, &segment) != active_.end()) {
            m_.warn(fmt::format("segment {} calls itself; the call is skipped", id));
        } else if (active_.size() > deepestCall) {
            m_.markDamaged(fmt::format("segment calls are over the limit of {} deep", deepestCall));
        } else if (isVisibilityPassed || !segment.isInvisible) {
            const Matrix model = m_.state.model;
            const std::size_t depth = m_.pushed.size();
            m_.figures.endFigure();
            play(segment, isVisibilityPassed || segment.passesVisibility);
            m_.figures.endFigure();
            while (m_.pushed.size() > depth) {
                m_.pop();
            }
            m_.state.model = model;
        }
    }

    const OrderStream& orders_;
    const Program& program_;
    NumberSizes sizes_;
    Machine& m_;
    std::vector<const Segment*> active_;
};

} // namespace

Rect play(const Metafile& file, const Program& program, const Descriptor& descriptor,
          const Matrix& toDrawing, Drawing& drawing, Report& report) {
    Machine machine(Context(file, descriptor, toDrawing, report), drawing);
    machine.isFromOpenOffice = program.isFromOpenOffice;
    try {
        Player(file, program, descriptor.sizes, machine).playChain();
        machine.figures.abandon();
    } catch (const OverBudget& error) {
        report.markDamaged(error.problem());
    }
    return machine.canvas.ink();
}

} // namespace relic::os2_met
