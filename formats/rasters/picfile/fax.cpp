// Whole CCITT pages: framing, bit order, and recovery from line noise.

#include "formats/model/raster_tools.h"
#include "formats/rasters/picfile/bits.h"
#include "formats/rasters/picfile/encodings.h"
#include "formats/rasters/picfile/fax_rows.h"

#include <fmt/core.h>

namespace relic::picfile {
namespace {

enum class Coding { Group3OneDimensional, Group3TwoDimensional, Group4 };

/// A page ends with six end-of-line codes or more. Noise can make two or three.
constexpr int closingCodes = 4;

/// One reading of the data, in one bit order.
struct Page {
    enum class End { AllRows, Closed, DataEnded, CutInRow, BadCode };

    Raster raster;
    End end = End::AllRows;
    /// In bytes from the start of the data.
    std::size_t endOffset = 0;
    std::uint32_t noisyRows = 0;
    std::size_t firstNoise = 0;

    std::uint32_t goodRows() const { return raster.height - noisyRows; }
};

class PageReader {
public:
    PageReader(const Picture& picture, Coding coding, bool isLowBitFirst)
        : bits_(Reader(picture.data).rest(), isLowBitFirst), coding_(coding),
          page_{picture.raster} {}

    Page read(std::uint64_t mostRows) {
        while (page_.raster.height < mostRows && page_.end == Page::End::AllRows) {
            if (coding_ == Coding::Group4) {
                readGroup4Row();
            } else {
                readGroup3Row(page_.raster.height + 1 == mostRows);
            }
        }
        if (page_.end == Page::End::AllRows) {
            takeEndsOfLine();
        }
        page_.endOffset = (bits_.position() + 7) / 8;
        return std::move(page_);
    }

private:
    /// T.4 puts a tag bit after each of the closing codes too, and bcp does not.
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
            page_.end = takeEndsOfLine() > 0 ? Page::End::Closed : Page::End::DataEnded;
        } else if (bits_.readAgainst(above_, page_.raster.width, row_)) {
            above_.swap(row_);
            addRow();
        } else {
            page_.end = bits_.isNearEnd() ? Page::End::CutInRow : Page::End::BadCode;
        }
    }

    /// A row that noise has spoiled repeats the one above, as on a fax machine.
    void readGroup3Row(bool isLast) {
        const int codes = takeEndsOfLine();
        const bool mayBeClosed = codes > 1 && page_.raster.height > 0;
        if (bits_.isAtEnd() || (mayBeClosed && codes >= closingCodes)) {
            page_.end = mayBeClosed ? Page::End::Closed : Page::End::DataEnded;
            return;
        }
        const std::size_t start = bits_.position();
        const bool isAlone = coding_ == Coding::Group3OneDimensional || bits_.take(1) == 1;
        const bool isValid = isAlone ? bits_.readRuns(page_.raster.width, row_)
                                     : bits_.readAgainst(above_, page_.raster.width, row_);
        if (isValid && (isLast || bits_.isAtEndOfLine())) {
            above_.swap(row_);
            addRow();
            return;
        }
        bits_.seek(start);
        bits_.findEndOfLine();
        const std::size_t next = bits_.position();
        if (!bits_.takeEndOfLine()) {
            page_.end = mayBeClosed ? Page::End::Closed : Page::End::CutInRow;
            bits_.seek(mayBeClosed ? start : next);
            return;
        }
        bits_.seek(next);
        page_.firstNoise = page_.noisyRows++ == 0 ? start / 8 : page_.firstNoise;
        addRow();
    }

    void addRow() {
        const std::span<std::uint8_t> out = addWhiteRow(page_.raster);
        for (std::size_t index = 0; index < above_.size(); index += 2) {
            paintBlack(out, above_[index],
                       index + 1 < above_.size() ? above_[index + 1] : page_.raster.width);
        }
    }

    FaxBits bits_;
    Coding coding_;
    Page page_;
    Changes above_;
    Changes row_;
};

/// Nothing in a file gives its bit order. Received faxes have the high bit first and others the
/// low, but the order that gives more rows wins.
Page readInBestOrder(const Picture& picture, Coding coding) {
    // One more than the limit shows that it is passed.
    const std::uint64_t mostRows =
        picture.window.height
            ? picture.height()
            : std::min(longestRasterSide, mostRasterPixels / picture.raster.width) + 1;
    const bool isLowBitFirst = !picture.header.find("FDCS");
    Page page = PageReader(picture, coding, isLowBitFirst).read(mostRows);
    const bool isComplete =
        page.end == Page::End::AllRows || (page.end == Page::End::Closed && !picture.window.height);
    const bool isAllRead = page.endOffset >= picture.data.remaining();
    if (page.noisyRows > 0 || !isComplete || (!isAllRead && !picture.window.height)) {
        Page other = PageReader(picture, coding, !isLowBitFirst).read(mostRows);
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
    if (page.noisyRows > 0) {
        Problem noise{fmt::format("noise has spoiled {} of {} rows; each repeats the row above",
                                  page.noisyRows, rows),
                      start + page.firstNoise};
        if (page.noisyRows > rows / 2) {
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
    // Noise in an end-of-line code merges two rows.
    if (isShort && page.end == Page::End::Closed && page.noisyRows >= picture.height() - rows) {
        while (picture.raster.height < picture.height()) {
            addWhiteRow(picture.raster);
        }
    } else if (isShort || page.end == Page::End::CutInRow) {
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
