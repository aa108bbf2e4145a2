#pragma once

#include <cstdint>

namespace relic::ansi {

// These are parameters of Command::Rendition. Each of the two colours has a range of eight.
inline constexpr unsigned firstForeground = 30;
inline constexpr unsigned firstBackground = 40;
inline constexpr unsigned extendedForeground = 38;
inline constexpr unsigned extendedBackground = 48;

constexpr bool isColorFrom(unsigned first, unsigned parameter) {
    return parameter >= first && parameter < first + 8;
}

/// The colours and attributes that characters are written with.
class Pen {
public:
    /// Takes one parameter of Command::Rendition. Returns false if a PC cannot show it.
    bool apply(unsigned parameter) {
        if (isColorFrom(firstForeground, parameter)) {
            foreground_ = pcColorOf(parameter - firstForeground);
            // ANSI.SYS conceals by writing in black, which the next colour ends.
            isConcealed_ = false;
            return true;
        }
        if (isColorFrom(firstBackground, parameter)) {
            background_ = pcColorOf(parameter - firstBackground);
            return true;
        }
        switch (parameter) {
        case Reset:
            *this = {};
            return true;
        case Bright:
        case Faint:
        case NotBright:
            isBright_ = parameter == Bright;
            return true;
        case Blink:
        case FastBlink:
        case NotBlink:
            blinks_ = parameter != NotBlink;
            return true;
        case Reverse:
        case NotReverse:
            isReversed_ = parameter == Reverse;
            return true;
        case Conceal:
        case NotConceal:
            isConcealed_ = parameter == Conceal;
            return true;
        case DefaultForeground:
            foreground_ = Pen().foreground_;
            return true;
        case DefaultBackground:
            background_ = Pen().background_;
            return true;
        default:
            return parameter == DefaultFont || parameter == NotUnderline;
        }
    }

    std::uint8_t attribute() const {
        const unsigned back = isReversed_ ? foreground_ : background_;
        const unsigned front = (isReversed_ ? background_ : foreground_) | (isBright_ ? 8 : 0);
        return static_cast<std::uint8_t>((blinks_ ? 0x80 : 0) | back << 4 |
                                         (isConcealed_ ? back : front));
    }

private:
    enum Parameter : unsigned {
        Reset = 0,
        Bright = 1,
        Faint = 2,
        Blink = 5,
        FastBlink = 6,
        Reverse = 7,
        Conceal = 8,
        DefaultFont = 10,
        NotBright = 22,
        NotUnderline = 24,
        NotBlink = 25,
        NotReverse = 27,
        NotConceal = 28,
        DefaultForeground = 39,
        DefaultBackground = 49,
    };

    /// ANSI has red in the lowest bit, where the PC has blue.
    static unsigned pcColorOf(unsigned color) {
        return (color & 1) << 2 | (color & 2) | color >> 2;
    }

    unsigned foreground_ = 7;
    unsigned background_ = 0;
    bool isBright_ = false;
    bool blinks_ = false;
    bool isReversed_ = false;
    bool isConcealed_ = false;
};

} // namespace relic::ansi
