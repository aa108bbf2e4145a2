// The descriptor sets the default attributes at the start, and an escape may change them later.

#pragma once

#include "formats/drawings/os2_met/operands.h"
#include "formats/drawings/os2_met/state.h"

namespace relic::os2_met {

/// Changes defaults, and with them each current attribute that is at its default.
class DefaultsEditor {
public:
    DefaultsEditor(State& defaults, State& current) : defaults_(defaults), current_(current) {}

    /// Applies one group of defaults from the descriptor. With `restore`, `data` holds no values,
    /// and the attributes that `mask` selects get their initial values. Returns false if the group
    /// or the mask is unknown.
    bool readGroup(std::uint8_t group, std::uint16_t mask, bool restore, Operands& data);

    /// Applies a GPI attribute bundle, of which only the fields that `mask` selects take effect.
    void readBundle(Primitive primitive, std::uint32_t mask, Operands& data);

    template <typename T>
    void set(T State::* member, const T& value) {
        change(defaults_.*member, current_.*member, value);
    }

private:
    template <typename T>
    static void change(T& defaultValue, T& current, const T& value) {
        if (current == defaultValue) {
            current = value;
        }
        defaultValue = value;
    }

    class Fields;

    State& defaults_;
    State& current_;
};

} // namespace relic::os2_met
