#include "formats/drawings/os2_met/context.h"

#include <fmt/core.h>

namespace relic::os2_met {
namespace {

constexpr std::size_t budgetPerByte = 32;
constexpr std::size_t minBudget = 1 << 20;

} // namespace

Context::Context(const Metafile& file, const Descriptor& descriptor, const Matrix& pageToDrawing,
                 Report& report)
    : resources(file.resources), patternHandles(descriptor.patternHandles),
      state(descriptor.defaults), defaults(descriptor.defaults),
      defaultViewing(descriptor.defaultViewing), page(pageToDrawing), report_(&report),
      budget_(minBudget + budgetPerByte * file.size) {}

ColorMix Context::foreground(Primitive primitive) {
    return {resolve(state.color[primitive]), state.mix[primitive]};
}

ColorMix Context::background(Primitive primitive) {
    return {resolve(state.background[primitive]), state.backgroundMix[primitive]};
}

Color Context::resolve(ColorRef color) {
    const std::optional<Color> found = resources.colors.find(color);
    if (!found) {
        warn(fmt::format("colour {} is not in the colour table; black is used", color.value));
    }
    return found.value_or(Color());
}

void Context::warn(const std::string& cause) {
    if (warned_.insert(cause).second) {
        report_->warn(cause, offset);
    }
}

void Context::chargeWork(std::size_t work) {
    if (work > budget_) {
        throw WorkLimitExceeded(
            fmt::format("calls and bit-blts repeat the file's content more than the "
                        "limit of {} times",
                        budgetPerByte),
            offset);
    }
    budget_ -= work;
}

} // namespace relic::os2_met
