#include "render/layout/table/table_pages.h"

#include "render/layout/notice.h"
#include "render/layout/table/record_wrapper.h"
#include "render/layout/text/fixed_setter.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace relic {
namespace {

// Lengths are in points.
constexpr double fontSize = 8;
constexpr double characterWidth = cellWidth * fontSize;
constexpr double lineHeight = cellHeight * fontSize;
constexpr double padding = 3;

constexpr Color headerFill = Color::rgb(0xDDE1E7);
constexpr Color stripeFill = Color::rgb(0xF1F3F5);

/// The blocks that share a page, and the numbers of their first and last records.
struct Spread {
    std::vector<RecordBlock> blocks;
    std::size_t height = 0;
    std::size_t first = 0;
    std::size_t last = 0;
};

class TableLayout {
public:
    TableLayout(const Table& table, const RenderOptions& options,
                const std::optional<Problem>& damage)
        : table_(table), mostPages_(options.allPages ? SIZE_MAX : mostTablePages),
          numberWidth_(std::to_string(table.recordCount()).size()) {
        const Paper paper = options.paper.value_or(Paper());
        zoom_ = zoomFor(paper);
        const Point upright = Point{paper.width, paper.height} * zoom_;
        const auto room = [this](double side) {
            return static_cast<std::size_t>((side - 2 * (pageMargin + padding)) / characterWidth) -
                   numberWidth_;
        };
        // Records that can get no page do not widen a column.
        const auto mostShown = mostTablePages * static_cast<std::size_t>(upright.y / lineHeight);
        columns_ = planColumns(table, options.allPages ? SIZE_MAX : mostShown, room(upright.x),
                               room(upright.y));
        size_ = columns_.isTurned ? Point{upright.y, upright.x} : upright;
        if (damage) {
            notice_.emplace(noticeText(*damage), size_.x - 2 * pageMargin);
            top_ += notice_->height() + lineHeight;
        }
    }

    std::vector<SheetPage> layOut() {
        RecordWrapper wrapper(columns_, numberWidth_);
        std::vector<TableValue> names;
        names.reserve(table_.fields.size());
        for (const std::string& name : table_.fields) {
            names.push_back({.text = name});
        }
        wrapper.start("#", names, {.bold = true});
        header_ = wrapper.next(SIZE_MAX);
        const double room =
            size_.y - pageMargin - footerHeight - top_ - 3 * padding - heightOf(header_.height);
        const auto linesPerPage = static_cast<std::size_t>(std::max(room / lineHeight, 1.0));

        Spread spread;
        Table::Cursor cursor(table_);
        for (std::size_t number = 1; const auto* record = cursor.next(); ++number) {
            wrapper.start(std::to_string(number), *record);
            do {
                RecordBlock block = wrapper.next(linesPerPage);
                if (spread.height + block.height > linesPerPage) {
                    addPages(std::exchange(spread, {}));
                    if (pages_.size() + columns_.bands.size() >= mostPages_) {
                        addLimitNotice(number - 1);
                        return std::move(pages_);
                    }
                }
                spread.first = spread.blocks.empty() ? number : spread.first;
                spread.last = number;
                spread.height += block.height;
                spread.blocks.push_back(std::move(block));
            } while (!wrapper.isDone());
        }
        addPages(spread);
        return std::move(pages_);
    }

private:
    static double heightOf(std::size_t lines) { return static_cast<double>(lines) * lineHeight; }

    SheetPage& addBlankPage() {
        SheetPage& page = pages_.emplace_back();
        page.drawing.page = {0, 0, size_.x, size_.y};
        page.drawing.unitsPerInch *= zoom_;
        if (notice_) {
            addNotice(*notice_, pageMargin, page);
        }
        return page;
    }

    void addNotice(const Notice& notice, double top, SheetPage& page) const {
        notice.draw({pageMargin, top}, page.drawing.items);
        page.used.include(Rect{pageMargin, top, size_.x - pageMargin, top + notice.height()});
    }

    void addLimitNotice(std::size_t shown) {
        SheetPage& page = addBlankPage();
        page.warning = fmt::format("the pages stop at their limit of {}, after {} of {} records; "
                                   "the CSV holds all, and the option all-pages lifts the limit",
                                   mostTablePages, shown, table_.recordCount());
        addNotice(Notice(partialTableText(page.warning), size_.x - 2 * pageMargin), top_, page);
    }

    void addPages(const Spread& spread) {
        const std::size_t bands = columns_.bands.size();
        for (std::size_t band = 0; band < bands; ++band) {
            SheetPage& page = addBlankPage();
            draw(spread, band, page);
            page.caption = spread.blocks.empty()
                               ? "No records"
                               : fmt::format("Records {} to {} of {}", spread.first, spread.last,
                                             table_.recordCount());
            page.caption += bands > 1 ? fmt::format(", part {} of {}", band + 1, bands) : "";
        }
    }

    void draw(const Spread& spread, std::size_t band, SheetPage& page) const {
        std::size_t width = numberWidth_;
        for (const TableColumn& column : columns_.bands[band]) {
            width += tableColumnGap + column.width;
        }
        const double left = pageMargin + padding;
        const double right = left + static_cast<double>(width) * characterWidth + padding;
        const Rect header{pageMargin, top_, right, top_ + heightOf(header_.height) + 2 * padding};
        const double bodyTop = header.bottom + padding;

        std::vector<FixedLine> lines;
        Path stripes;
        for (std::size_t index = 0; index < spread.blocks.size(); ++index) {
            const RecordBlock& block = spread.blocks[index];
            const double y = bodyTop + heightOf(lines.size());
            if (index % 2 == 1) {
                stripes.append(Path::rectangle({pageMargin, y, right, y + heightOf(block.height)}));
            }
            appendLines(block, band, lines);
        }
        std::vector<Item>& items = page.drawing.items;
        items.push_back({Shape{Path::rectangle(header), Fill{headerFill}}});
        if (!stripes.isEmpty()) {
            items.push_back({Shape{std::move(stripes), Fill{stripeFill}}});
        }
        std::vector<FixedLine> names;
        appendLines(header_, band, names);
        setLines(names, {left, top_ + padding}, fontSize, page.drawing);
        setLines(lines, {left, bodyTop}, fontSize, page.drawing);
        page.used.include(Rect{pageMargin, top_, right, bodyTop + heightOf(lines.size())});
    }

    static void appendLines(const RecordBlock& block, std::size_t band,
                            std::vector<FixedLine>& lines) {
        for (const std::vector<FixedCharacter>& line : block.bands[band]) {
            lines.push_back({line});
        }
    }

    const Table& table_;
    std::size_t mostPages_;
    std::size_t numberWidth_;
    double zoom_ = 1;
    Point size_;
    /// Where the header starts, which is below any notice of damage.
    double top_ = pageMargin;
    std::optional<Notice> notice_;
    TableColumns columns_;
    RecordBlock header_;
    std::vector<SheetPage> pages_;
};

} // namespace

std::vector<SheetPage> tablePages(const Table& table, const RenderOptions& options,
                                  const std::optional<Problem>& damage) {
    return TableLayout(table, options, damage).layOut();
}

} // namespace relic
