// The parts of an ANSI file, and its escape sequences.

#pragma once

#include "formats/text/sauce.h"

#include <array>
#include <cstdint>
#include <span>

namespace relic::ansi {

struct Parts {
    /// What TYPE sent to the screen. It starts the file.
    std::string_view content;
    bool endsWithControlZ = false;
    /// What follows the Ctrl-Z, unless that is padding or a SAUCE record.
    std::string_view hidden;
    std::optional<Sauce> sauce;
};

Parts partsOf(std::string_view file);

/// The last byte of a control sequence. Any other value may occur too.
enum class Command : char {
    None = 0,
    InsertCharacters = '@',
    Up = 'A',
    Down = 'B',
    Forward = 'C',
    Back = 'D',
    Position = 'H',
    EraseScreen = 'J',
    EraseLine = 'K',
    InsertLines = 'L',
    DeleteLines = 'M',
    DeleteCharacters = 'P',
    AlsoPosition = 'f',
    SetMode = 'h',
    ResetMode = 'l',
    Rendition = 'm',
    ReportStatus = 'n',
    ScrollingRegion = 'r',
    Save = 's',
    Restore = 'u',
};

// These are parameters of Command::SetMode and Command::ResetMode.
inline constexpr unsigned wrapMode = 7;
inline constexpr unsigned cursorMode = 25;
inline constexpr unsigned iceColorMode = 33;

/// The parameter with which Command::EraseScreen and Command::EraseLine erase all.
inline constexpr unsigned eraseAll = 2;

struct Sequence {
    enum class Kind { Control, KeyDefinition, Music, Malformed, CutOff };

    Kind kind = Kind::Malformed;
    /// The number of bytes, with the ESC.
    std::size_t length = 1;
    Command command = Command::None;
    /// The `=` or `?` before the parameters, or 0.
    char prefix = 0;
    /// A parameter that was left out is 0.
    std::array<std::uint16_t, 32> numbers{};
    std::size_t numberCount = 1;

    std::span<const std::uint16_t> parameters() const { return {numbers.data(), numberCount}; }
    /// A parameter that is a distance or a position, and so is at least 1.
    std::size_t count(std::size_t index = 0) const {
        return numbers[index] == 0 ? 1 : numbers[index];
    }
};

/// `text` starts with an ESC.
Sequence readSequence(std::string_view text);

} // namespace relic::ansi
