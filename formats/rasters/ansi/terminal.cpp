#include "formats/rasters/ansi/terminal.h"

#include "base/unicode.h"
#include "formats/rasters/ansi/canvas.h"
#include "formats/rasters/ansi/pen.h"
#include "formats/texts/plain/control_codes.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace relic::ansi {
namespace {

constexpr std::size_t screenRows = 25;
constexpr std::size_t narrowColumns = 40;

// These are the parameters with which erasing starts or ends at the cursor.
constexpr unsigned eraseAfter = 0;
constexpr unsigned eraseBefore = 1;

struct Cursor {
    std::size_t row = 0;
    std::size_t column = 0;
};

class Terminal {
public:
    Terminal(const Parts& parts, pc::TextScreen& screen, Report& report)
        : content_(parts.content), screen_(screen), report_(report), canvas_(screen.columns),
          width_(screen.columns), scrolls_(!parts.sauce),
          hasUnixLineEnds_(2 * std::ranges::count(content_, '\r') <
                           std::ranges::count(content_, '\n')) {}

    std::size_t run(const RecordSink& records) {
        try {
            while (offset_ < content_.size()) {
                offset_ += step(records);
            }
        } catch (const FormatError& error) {
            report_.markDamaged({error.what(), offset_});
        }
        if (hasNarrowText_ && hasWideText_) {
            report_.warn("screens of 40 columns are drawn at half their width, among wider ones");
        } else if (hasNarrowText_) {
            screen_.columns = std::min(screen_.columns, narrowColumns);
            screen_.isDoubleWidth = true;
        }
        screen_.cells = canvas_.finish(screen_.columns);
        return canvas_.screenCount();
    }

private:
    /// Handles one character or sequence, and returns its length.
    std::size_t step(const RecordSink& records) {
        const bool hadLostContent = canvas_.hasLostContent();
        std::size_t length = 1;
        if (content_[offset_] == plain_text::escape) {
            const Sequence sequence = readSequence(content_.substr(offset_));
            length = sequence.length;
            if (records) {
                records(offset_, "ESC" + printable(content_.substr(offset_ + 1, length - 1)));
            }
            obey(sequence);
        } else {
            type(content_[offset_]);
        }
        if (!hadLostContent && canvas_.hasLostContent()) {
            report_.warn("text is written over or erased, as in an animation, and only its last "
                         "state is shown",
                         offset_);
        }
        return length;
    }

    void type(char byte) {
        switch (byte) {
        case '\a':
            break;
        case '\b':
            cursor_.column -= std::min<std::size_t>(cursor_.column, 1);
            break;
        case '\t':
            advanceTo(FixedText::nextTabStop(cursor_.column));
            break;
        case '\n':
            cursor_.column = hasUnixLineEnds_ ? 0 : cursor_.column;
            feedLine();
            break;
        case '\r':
            cursor_.column = 0;
            break;
        default:
            canvas_.put(here(), {static_cast<std::uint8_t>(byte), pen_.attribute()});
            (isNarrow_ ? hasNarrowText_ : hasWideText_) |= byte != ' ';
            advanceTo(cursor_.column + 1);
        }
    }

    /// Unlike DEC's terminals, a PC wraps as soon as the last column is filled.
    void advanceTo(std::size_t column) {
        if (column >= width_ && wraps_) {
            cursor_.column = 0;
            feedLine();
        } else {
            moveTo(cursor_.row, column);
        }
    }

    void feedLine() {
        ++cursor_.row;
        if (scrolls_ && cursor_.row >= top_ + screenRows) {
            top_ = cursor_.row + 1 - screenRows;
        }
    }

    void obey(const Sequence& sequence) {
        switch (sequence.kind) {
        case Sequence::Kind::Control:
            if (!control(sequence)) {
                warnOfUnknown(sequence.length);
            }
            break;
        case Sequence::Kind::KeyDefinition:
            report_.warnOnce("definitions of keys are not shown", offset_);
            break;
        case Sequence::Kind::Music:
            report_.warnOnce("music is left out", offset_);
            break;
        case Sequence::Kind::Malformed:
            warnOfUnknown(sequence.length + 1);
            break;
        case Sequence::Kind::CutOff:
            throw FormatError("cut off in an escape sequence", offset_);
        }
    }

    /// Warns once of each command, which is the last of the bytes.
    void warnOfUnknown(std::size_t length) {
        constexpr std::size_t longestShown = 24;
        const std::string_view bytes = content_.substr(offset_ + 1, length - 1);
        if (unknownCommands_.insert(bytes.back()).second) {
            report_.warn(fmt::format("the sequence ESC{} is not supported",
                                     printable(bytes.substr(0, longestShown))),
                         offset_);
        }
    }

    /// Returns whether the sequence was understood.
    bool control(const Sequence& sequence) {
        const std::size_t count = sequence.count();
        const std::size_t columns = screen_.columns;
        switch (sequence.command) {
        case Command::Up:
            cursor_.row -= std::min(cursor_.row, count);
            return true;
        case Command::Down:
            cursor_.row += count;
            return true;
        case Command::Forward:
            moveTo(cursor_.row, cursor_.column + count);
            return true;
        case Command::Back:
            cursor_.column -= std::min(cursor_.column, count);
            return true;
        case Command::Position:
        case Command::AlsoPosition:
            // A file that names a lower row was made for a taller screen.
            scrolls_ = scrolls_ && count <= screenRows;
            top_ = scrolls_ ? top_ : 0;
            moveTo(top_ + count - 1, sequence.count(1) - 1);
            return true;
        case Command::Save:
            saved_ = cursor_;
            return true;
        case Command::Restore:
            moveTo(saved_.row, saved_.column);
            return true;
        case Command::EraseScreen:
            return eraseScreen(sequence.numbers[0]);
        case Command::EraseLine:
            return erase(sequence.numbers[0], rowStart(), rowEnd());
        case Command::InsertCharacters:
            canvas_.insert(here(), rowEnd(), count, pen_.attribute());
            return true;
        case Command::DeleteCharacters:
            canvas_.remove(here(), rowEnd(), count, pen_.attribute());
            return true;
        case Command::InsertLines:
            canvas_.insert(rowStart(), canvas_.size() + count * columns, count * columns,
                           pen_.attribute());
            return true;
        case Command::DeleteLines:
            canvas_.remove(rowStart(), canvas_.size(), count * columns, pen_.attribute());
            return true;
        case Command::Rendition:
            return setRendition(sequence);
        case Command::SetMode:
        case Command::ResetMode:
            return setMode(sequence);
        case Command::ReportStatus:
            return true;
        default:
            return false;
        }
    }

    bool setRendition(const Sequence& sequence) {
        bool isUnderstood = true;
        for (const unsigned parameter : sequence.parameters()) {
            if (parameter == extendedForeground || parameter == extendedBackground) {
                return false; // The next parameters are the colour, and not attributes.
            }
            isUnderstood = pen_.apply(parameter) && isUnderstood;
        }
        return isUnderstood;
    }

    bool setMode(const Sequence& sequence) {
        constexpr unsigned lastTextMode = 3;
        constexpr std::array narrowModes{0U, 1U, 4U, 5U, 13U, 19U};
        constexpr std::array wideModes{2U, 3U, 6U, 14U, 15U, 16U, 17U, 18U};
        /// A bulletin board passes all keys on in this mode.
        constexpr unsigned doorwayMode = 255;
        const unsigned mode = sequence.numbers[0];
        const bool isOn = sequence.command == Command::SetMode;
        const bool isNarrow = std::ranges::count(narrowModes, mode) > 0;
        if (mode == wrapMode) {
            wraps_ = isOn;
        } else if (mode == iceColorMode) {
            screen_.hasIceColors = screen_.hasIceColors || isOn;
        } else if (sequence.prefix != '?' &&
                   (isNarrow || std::ranges::count(wideModes, mode) > 0)) {
            if (mode > lastTextMode) {
                report_.warnOnce("a graphics mode is drawn as a text mode", offset_);
            }
            isNarrow_ = isNarrow;
            width_ = isNarrow ? std::min(narrowColumns, screen_.columns) : screen_.columns;
            clear(Pen().attribute());
        } else {
            return mode == cursorMode || mode == doorwayMode;
        }
        return true;
    }

    bool eraseScreen(unsigned part) {
        const std::size_t start = top_ * screen_.columns;
        if (part == eraseAll || (part == eraseAfter && here() == start)) {
            clear(pen_.attribute());
            return true;
        }
        return erase(part, start, std::max(canvas_.size(), rowEnd()));
    }

    /// Erases a part of the cells from `first` to before `last`.
    bool erase(unsigned part, std::size_t first, std::size_t last) {
        if (part > eraseAll) {
            return false;
        }
        canvas_.erase(part == eraseAfter ? here() : first, part == eraseBefore ? here() + 1 : last,
                      pen_.attribute());
        return true;
    }

    void clear(std::uint8_t attribute) {
        canvas_.clear(attribute);
        cursor_ = {};
        saved_.row -= std::min(saved_.row, top_);
        top_ = 0;
    }

    void moveTo(std::size_t row, std::size_t column) {
        cursor_ = {row, std::min(column, width_ - 1)};
    }

    std::size_t rowStart() const { return cursor_.row * screen_.columns; }
    std::size_t rowEnd() const { return rowStart() + width_; }
    std::size_t here() const { return rowStart() + cursor_.column; }

    std::string_view content_;
    pc::TextScreen& screen_;
    Report& report_;
    Canvas canvas_;
    /// The number of columns in the current mode.
    std::size_t width_;
    /// Whether positions count from what a scrolling screen would show. An editor that writes SAUCE
    /// counts from the picture's top.
    bool scrolls_;
    bool hasUnixLineEnds_;
    std::size_t offset_ = 0;
    /// The row that positions count from.
    std::size_t top_ = 0;
    Cursor cursor_;
    Cursor saved_;
    Pen pen_;
    bool wraps_ = true;
    bool isNarrow_ = false;
    bool hasNarrowText_ = false;
    bool hasWideText_ = false;
    std::set<char> unknownCommands_;
};

} // namespace

std::size_t interpret(const Parts& parts, const RecordSink& records, pc::TextScreen& screen,
                      Report& report) {
    return Terminal(parts, screen, report).run(records);
}

} // namespace relic::ansi
