// This file reads whole CCITT pages, and deals with framing, bit order and recovery from line
// noise.

#include "formats/model/raster_tools.h"
#include "formats/rasters/picfile/bits.h"
#include "formats/rasters/picfile/encodings.h"
#include "formats/rasters/picfile/fax_rows.h"

#include <fmt/core.h>

namespace relic::picfile {
namespace {

enum class Coding { Group3OneDimensional, Group3TwoDimensional, Group4 };

/// A page ends with RTC (return to control), which is six end-of-line codes or more. Noise can
/// produce two or three in a row, so this many are required.
constexpr int minRtcCodes = 4;

/// A page is the result of decoding the data in one bit order.
struct Page {
    enum class End { AllRows, EndOfPage, DataEnded, TruncatedRow, BadCode };

    Raster raster;
    End end = End::AllRows;
    /// The end's offset is in bytes from the start of the data.
    std::size_t endOffset = 0;
    std::uint32_t badRows = 0;
    std::size_t firstBadOffset = 0;

    std::uint32_t goodRows() const { return raster.height - badRows; }
};

class PageReader {
public:
    PageReader(const Picture& picture, Coding coding, bool isLowBitFirst)
        : bits_(Reader(picture.data).rest(), isLowBitFirst), coding_(coding),
          page_{picture.raster} {}

    Page read(std::uint64_t maxRows) {
        while (page_.raster.height < maxRows && page_.end == Page::End::AllRows) {
            if (coding_ == Coding::Group4) {
                readGroup4Row();
            } else {
                readGroup3Row(page_.raster.height + 1 == maxRows);
            }
        }
        if (page_.end == Page::End::AllRows) {
            takeEndsOfLine();
        }
        page_.endOffset = (bits_.position() + 7) / 8;
        return std::move(page_);
    }

private:
    /// Skips consecutive end-of-line codes and returns their number. T.4 puts a tag bit after each
    /// code of an RTC, but the program bcp does not, so the bit is optional.
    int takeEndsOfLine() {
        int count = 0;
        for (; bits_.takeEndOfLine(); ++count) {
            if (coding_ == Coding::Group3TwoDimensional && bits_.peek(12) == 0x800) {
                bits_.take(1);
            }
        }
        return count;
    }

    void readGroup4Row() {
        if (bits_.isAtEndOfLine()) {
            page_.end = takeEndsOfLine() > 0 ? Page::End::EndOfPage : Page::End::DataEnded;
        } else if (bits_.readTwoDimensionalRow(reference_, page_.raster.width, row_)) {
            reference_.swap(row_);
            addRow();
        } else {
            page_.end = bits_.isNearEnd() ? Page::End::TruncatedRow : Page::End::BadCode;
        }
    }

    /// Reads one row. A row that noise has corrupted repeats the one above, as on a fax machine.
    void readGroup3Row(bool isLast) {
        const int codes = takeEndsOfLine();
        const bool mayBeEndOfPage = codes > 1 && page_.raster.height > 0;
        if (bits_.isAtEnd() || (mayBeEndOfPage && codes >= minRtcCodes)) {
            page_.end = mayBeEndOfPage ? Page::End::EndOfPage : Page::End::DataEnded;
            return;
        }
        const std::size_t start = bits_.position();
        const bool isOneDimensional = coding_ == Coding::Group3OneDimensional || bits_.take(1) == 1;
        const bool isValid =
            isOneDimensional ? bits_.readOneDimensionalRow(page_.raster.width, row_)
                             : bits_.readTwoDimensionalRow(reference_, page_.raster.width, row_);
        if (isValid && (isLast || bits_.isAtEndOfLine())) {
            reference_.swap(row_);
            addRow();
            return;
        }
        bits_.seek(start);
        bits_.findEndOfLine();
        const std::size_t next = bits_.position();
        if (!bits_.takeEndOfLine()) {
            page_.end = mayBeEndOfPage ? Page::End::EndOfPage : Page::End::TruncatedRow;
            bits_.seek(mayBeEndOfPage ? start : next);
            return;
        }
        bits_.seek(next);
        page_.firstBadOffset = page_.badRows++ == 0 ? start / 8 : page_.firstBadOffset;
        addRow();
    }

    void addRow() {
        const std::span<std::uint8_t> out = addWhiteRow(page_.raster);
        for (std::size_t index = 0; index < reference_.size(); index += 2) {
            paintBlack(out, reference_[index],
                       index + 1 < reference_.size() ? reference_[index + 1] : page_.raster.width);
        }
    }

    FaxBitReader bits_;
    Coding coding_;
    Page page_;
    ChangingElements reference_;
    ChangingElements row_;
};

/// No field gives a file's bit order. Received faxes usually have the high bit first and other
/// files the low bit, but the order that decodes more rows wins.
Page readInBestOrder(const Picture& picture, Coding coding) {
    // Reading one row more than the limit reveals that the limit is exceeded.
    const std::uint64_t maxRows =
        picture.window.height ? picture.height()
                              : std::min(maxRasterSide, maxRasterPixels / picture.raster.width) + 1;
    const bool isLowBitFirst = !picture.header.find("FDCS");
    Page page = PageReader(picture, coding, isLowBitFirst).read(maxRows);
    const bool isComplete = page.end == Page::End::AllRows ||
                            (page.end == Page::End::EndOfPage && !picture.window.height);
    const bool isAllRead = page.endOffset >= picture.data.remaining();
    if (page.badRows > 0 || !isComplete || (!isAllRead && !picture.window.height)) {
        Page other = PageReader(picture, coding, !isLowBitFirst).read(maxRows);
        if (other.goodRows() > page.goodRows()) {
            return other;
        }
    }
    return page;
}

void readFax(Picture& picture, Coding coding) {
    Page page = readInBestOrder(picture, coding);
    const std::size_t start = picture.data.offset();
    const std::uint32_t rows = page.raster.height;
    picture.raster = std::move(page.raster);
    if (page.badRows > 0) {
        Problem noise{fmt::format("noise has spoiled {} of {} rows; each repeats the row above",
                                  page.badRows, rows),
                      start + page.firstBadOffset};
        if (page.badRows > rows / 2) {
            picture.report.markDamaged(std::move(noise));
        } else {
            picture.report.warn(std::move(noise.cause), noise.offset);
        }
    }
    picture.data.skip(std::min(page.endOffset, picture.data.remaining()));
    const bool isShort = picture.window.height ? rows < picture.height() : rows == 0;
    if (page.end == Page::End::BadCode) {
        throw FormatError(fmt::format("invalid code in row {}", rows + 1), picture.data.offset());
    }
    // Noise in an end-of-line code merges two rows, so each bad row can explain one missing row.
    if (isShort && page.end == Page::End::EndOfPage && page.badRows >= picture.height() - rows) {
        while (picture.raster.height < picture.height()) {
            addWhiteRow(picture.raster);
        }
    } else if (isShort || page.end == Page::End::TruncatedRow) {
        picture.cutOff();
    }
    checkRasterSize(picture.raster.width, picture.raster.height, picture.data.offset());
}

} // namespace

void readGroup3OneDimensional(Picture& picture) {
    readFax(picture, Coding::Group3OneDimensional);
}

void readGroup3TwoDimensional(Picture& picture) {
    readFax(picture, Coding::Group3TwoDimensional);
}

void readGroup4(Picture& picture) {
    readFax(picture, Coding::Group4);
}

} // namespace relic::picfile
