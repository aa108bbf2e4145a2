#pragma once

#include <map>
#include <string>

namespace relic::test {

/// Writes a Lucid sheet. Cells are named as on the screen, such as "B3".
class LucidBuilder {
public:
    enum class Rom { Original, Super };

    struct Style {
        int decimals = 2;
        bool commas = true;
        bool dollar = false;
        bool trailingMinus = false;
    };

    explicit LucidBuilder(Rom rom = Rom::Super) : rom_(rom) {}

    LucidBuilder& width(const std::string& column, int characters);

    /// Sets the style of the numbers and formulas that are added afterwards.
    LucidBuilder& style(Style style);
    LucidBuilder& protect(bool on);

    /// Adds a label. `text` is the bytes as they are stored, including any alignment prefix.
    LucidBuilder& label(const std::string& cell, const std::string& text);
    LucidBuilder& number(const std::string& cell, const std::string& typed);

    /// Adds a formula that sums `from` to `to`, with `result` as its eight bytes of stored result.
    LucidBuilder& formula(const std::string& cell, const std::string& result,
                          const std::string& from = "A1", const std::string& to = "A1");

    /// Adds a formula from its typed form, with its stored result. A minus with no operand before
    /// it negates.
    LucidBuilder& typed(const std::string& cell, const std::string& source, double result);

    /// Adds a formula that shows the label in `target`.
    LucidBuilder& textFormula(const std::string& cell, const std::string& target);

    /// Adds a numeric record with an arbitrary payload.
    LucidBuilder& numeric(const std::string& cell, const std::string& payload);

    std::string body() const;
    std::string binary() const;
    std::string machineCode() const;
    std::string hexText() const { return hexTextOf(body()); }

    /// Encodes arbitrary bytes in the hex form that CHANGE.BA writes.
    static std::string hexTextOf(const std::string& body);

    /// Returns the stored form of the number 0.`digits` x 10^`exponent`.
    static std::string bcd(bool negative, std::string digits, int exponent);

private:
    LucidBuilder& record(const std::string& cell, int flags, const std::string& payload);
    std::string formatBytes(int type) const;

    Rom rom_;
    Style style_;
    bool protected_ = false;
    std::string widths_ = std::string(126, '\x09');
    /// The records are keyed by their first two bytes, which sorts them by row and column.
    std::map<std::string, std::string> records_;
};

} // namespace relic::test
