#include "formats/workbooks/worksheet/libwps_module.h"
#include "formats/workbooks/worksheet/module/wps_listener.h"

#include <librevenge-stream/librevenge-stream.h>
#include <libwps/libwps.h>

namespace relic::worksheet {
namespace {

std::optional<Alignment> alignmentOf(const Properties& cell) {
    const std::string name = textOf(cell, "fo:text-align");
    if (name.empty()) {
        return std::nullopt;
    }
    return name == "end"      ? Alignment::Right
           : name == "center" ? Alignment::Centre
                              : Alignment::Left;
}

class Collector : public CellListener {
public:
    explicit Collector(LibwpsWorkbook& book) : book_(book) {}

    void defineSheetNumberingStyle(const Properties& style) override {
        formats_[textOf(style, "librevenge:name")] = numberFormatOf(style);
    }

    void openSheet(const Properties& sheet) override {
        book_.sheetNames.push_back(textOf(sheet, "librevenge:sheet-name"));
    }

    void openSheetRow(const Properties& /*row*/) override {}

    void openSheetCell(const Properties& properties) override {
        place_ = {book_.sheetNames.size() - 1,
                  static_cast<std::uint32_t>(integerOf(properties, "librevenge:row")),
                  static_cast<std::uint32_t>(integerOf(properties, "librevenge:column"))};
        cell_ = {alignmentOf(properties), formats_[textOf(properties, "librevenge:numbering-name")],
                 formulaOf(properties)};
        hasContents_ = hasNumber(properties) || !cell_.formula.empty();
    }

    void closeSheetCell() override {
        if (hasContents_) {
            book_.cells.insert_or_assign(book_.cells.end(), place_, std::move(cell_));
        }
    }

    void openParagraph(const Properties& /*paragraph*/) override {}
    void insertTab() override {}
    void insertSpace() override { noteText(); }
    void insertLineBreak() override {}
    void insertText(const librevenge::RVNGString& /*text*/) override { noteText(); }

    void openFrame(const Properties& /*frame*/) override {
        isChart_ = isChart_ && depth_ > 0;
        ++depth_;
    }

    void openChart(const Properties& /*chart*/) override { isChart_ = true; }

    void closeFrame() override {
        if (--depth_ == 0) {
            ++(isChart_ ? book_.objects.charts : book_.objects.drawings);
        }
    }

    void openComment(const Properties& /*comment*/) override { openNote(); }
    void closeComment() override { --depth_; }
    void openFootnote(const Properties& /*note*/) override { openNote(); }
    void closeFootnote() override { --depth_; }
    void drawRectangle(const Properties& /*shape*/) override { countShape(); }
    void drawEllipse(const Properties& /*shape*/) override { countShape(); }
    void drawPolygon(const Properties& /*shape*/) override { countShape(); }
    void drawPolyline(const Properties& /*shape*/) override { countShape(); }
    void drawPath(const Properties& /*shape*/) override { countShape(); }
    void drawConnector(const Properties& /*shape*/) override { countShape(); }

private:
    void noteText() { hasContents_ = hasContents_ || depth_ == 0; }
    void openNote() { book_.objects.notes += depth_++ == 0 ? 1 : 0; }
    void countShape() { book_.objects.drawings += depth_ == 0 ? 1 : 0; }

    LibwpsWorkbook& book_;
    std::map<std::string, NumberFormat> formats_;

    Place place_;
    LibwpsCell cell_;
    bool hasContents_ = false;

    /// The number of frames and notes that are open. Text within them is not the cell's.
    int depth_ = 0;
    bool isChart_ = false;
};

LibwpsWorkbook read(ByteView file) {
    librevenge::RVNGStringStream input(file.data(), static_cast<unsigned>(file.size()));
    LibwpsWorkbook book;
    Collector collector(book);
    book.isRead = libwps::WPSDocument::parse(&input, &collector, "", "") == libwps::WPS_OK;
    return book;
}

std::optional<Bytes> readStream(ByteView file, const char* name) {
    librevenge::RVNGStringStream input(file.data(), static_cast<unsigned>(file.size()));
    const std::unique_ptr<librevenge::RVNGInputStream> stream(input.getSubStreamByName(name));
    if (stream == nullptr) {
        return std::nullopt;
    }
    unsigned long size = 0;
    const unsigned char* bytes = stream->read(file.size(), size);
    return Bytes(bytes, bytes + size);
}

} // namespace

extern "C" const LibwpsModule relicModule{read, readStream};

} // namespace relic::worksheet
