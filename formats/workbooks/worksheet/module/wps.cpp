#include "base/unicode.h"
#include "formats/workbooks/worksheet/libwps_module.h"
#include "formats/workbooks/worksheet/module/wps_listener.h"

#include <fmt/core.h>
#include <librevenge-stream/librevenge-stream.h>
#include <libwps/libwps.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace relic::worksheet {
namespace {

constexpr int lastRow = (1 << 20) - 1;
constexpr int lastColumn = (1 << 14) - 1;

/// libwps adds a last sheet under this name to hold the graphs. Nothing else marks that sheet.
constexpr std::string_view chartSheetName = "Charts";

class SheetCollector : public CellListener {
public:
    SheetCollector(Document& document, double pointsPerCharacter)
        : sheets_(std::get<Workbook>(document.content).sheets), report_(document.report),
          pointsPerCharacter_(pointsPerCharacter) {}

    void finish() {
        if (sheets_.size() > 1 && sheets_.back().cells.empty() &&
            sheets_.back().name == chartSheetName) {
            sheets_.pop_back();
        }
        std::ranges::for_each(sheets_, &Sheet::sortCells);
        if (skippedObjects_ > 0) {
            report_.warn(
                fmt::format("graphs, drawings and notes in a worksheet are not shown; it has {}",
                            skippedObjects_));
        }
    }

    void defineSheetNumberingStyle(const Properties& style) override {
        formats_[textOf(style, "librevenge:name")] = numberFormatOf(style);
    }

    void openSheet(const Properties& sheet) override {
        sheets_.push_back({.name = textOf(sheet, "librevenge:sheet-name"),
                           .columnWidths = columnWidthsOf(sheet, pointsPerCharacter_)});
    }

    void openSheetRow(const Properties& /*row*/) override {}

    void openSheetCell(const Properties& properties) override {
        const int row = integerOf(properties, "librevenge:row", -1);
        const int column = integerOf(properties, "librevenge:column", -1);
        isOnSheet_ =
            !sheets_.empty() && row >= 0 && row <= lastRow && column >= 0 && column <= lastColumn;
        cell_ = {.row = static_cast<std::uint32_t>(row),
                 .column = static_cast<std::uint32_t>(column),
                 .format = formats_[textOf(properties, "librevenge:numbering-name")],
                 .formula = formulaOf(properties)};
        cell_.isComputed = cell_.formula != nullptr;
        number_ = numberOf(properties);
        alignment_ = textOf(properties, "fo:text-align");
        text_.clear();
    }

    void closeSheetCell() override {
        const bool isNumber = number_ && text_.empty();
        cell_.value = isNumber ? std::string(lostValue) : text_;
        if (isNumber && std::isfinite(*number_)) {
            cell_.value = Decimal::of(*number_);
        }
        const bool isRight = alignment_.empty() ? isNumber : alignment_ == "end";
        cell_.alignment = isRight                  ? Alignment::Right
                          : alignment_ == "center" ? Alignment::Centre
                                                   : Alignment::Left;
        if (cell_.isBlank()) {
            return;
        }
        if (isOnSheet_) {
            sheets_.back().cells.push_back(std::move(cell_));
        } else {
            report_.markDamaged({"a cell lies outside any sheet", {}});
        }
    }

    void openParagraph(const Properties& /*paragraph*/) override { add(text_.empty() ? "" : "\n"); }
    void insertTab() override { add("\t"); }
    void insertSpace() override { add(" "); }
    void insertLineBreak() override { add("\n"); }
    void insertText(const librevenge::RVNGString& text) override { add(sanitizeText(text.cstr())); }

    void openFrame(const Properties& /*frame*/) override { openSkippedObject(); }
    void closeFrame() override { --depth_; }
    void openComment(const Properties& /*comment*/) override { openSkippedObject(); }
    void closeComment() override { --depth_; }
    void openFootnote(const Properties& /*note*/) override { openSkippedObject(); }
    void closeFootnote() override { --depth_; }
    void drawRectangle(const Properties& /*shape*/) override { ++skippedObjects_; }
    void drawEllipse(const Properties& /*shape*/) override { ++skippedObjects_; }
    void drawPolygon(const Properties& /*shape*/) override { ++skippedObjects_; }
    void drawPolyline(const Properties& /*shape*/) override { ++skippedObjects_; }
    void drawPath(const Properties& /*shape*/) override { ++skippedObjects_; }
    void drawConnector(const Properties& /*shape*/) override { ++skippedObjects_; }

private:
    void openSkippedObject() { skippedObjects_ += depth_++ == 0 ? 1 : 0; }

    void add(const std::string& text) {
        if (depth_ == 0) {
            text_ += text;
        }
    }

    std::vector<Sheet>& sheets_;
    Report& report_;
    double pointsPerCharacter_;
    std::map<std::string, NumberFormat> formats_;

    Cell cell_;
    bool isOnSheet_ = false;
    std::optional<double> number_;
    std::string alignment_;
    std::string text_;

    /// The number of frames and notes that are open. Text within them is not the cell's.
    int depth_ = 0;
    int skippedObjects_ = 0;
};

LibwpsModule::Result read(ByteView file, const std::string& charset, double pointsPerCharacter,
                          Document& document) {
    using Result = LibwpsModule::Result;
    librevenge::RVNGStringStream input(file.data(), static_cast<unsigned>(file.size()));
    libwps::WPSKind kind = libwps::WPS_TEXT;
    libwps::WPSCreator creator = libwps::WPS_MSWORKS;
    bool needsCharset = false;
    const libwps::WPSConfidence confidence =
        libwps::WPSDocument::isFileFormatSupported(&input, kind, creator, needsCharset);
    if (confidence == libwps::WPS_CONFIDENCE_SUPPORTED_ENCRYPTION) {
        return Result::Encrypted;
    }
    if (confidence == libwps::WPS_CONFIDENCE_NONE || kind == libwps::WPS_TEXT) {
        return Result::NoWorksheet;
    }
    SheetCollector collector(document, pointsPerCharacter);
    const std::string encoding = charset.starts_with("cp") ? "CP" + charset.substr(2) : "";
    const libwps::WPSResult result =
        libwps::WPSDocument::parse(&input, &collector, "", encoding.c_str());
    collector.finish();
    if (result == libwps::WPS_ENCRYPTION_ERROR) {
        return Result::Encrypted;
    }
    return result == libwps::WPS_OK ? Result::Read : Result::Failed;
}

} // namespace

extern "C" const LibwpsModule relicModule{read};

} // namespace relic::worksheet
