#pragma once

#include "formats/workbooks/worksheet/module/wps_properties.h"

namespace relic::worksheet {

/// Ignores the calls that say nothing about cells, or that come only within a frame.
class CellListener : public librevenge::RVNGSpreadsheetInterface {
public:
    void setDocumentMetaData(const Properties&) override {}
    void startDocument(const Properties&) override {}
    void endDocument() override {}
    void definePageStyle(const Properties&) override {}
    void defineEmbeddedFont(const Properties&) override {}
    void openPageSpan(const Properties&) override {}
    void closePageSpan() override {}
    void closeSheet() override {}
    void closeSheetRow() override {}
    void defineChartStyle(const Properties&) override {}
    void openChartTextObject(const Properties&) override {}
    void closeChartTextObject() override {}
    void openChartPlotArea(const Properties&) override {}
    void closeChartPlotArea() override {}
    void insertChartAxis(const Properties&) override {}
    void openChartSerie(const Properties&) override {}
    void closeChartSerie() override {}
    void defineParagraphStyle(const Properties&) override {}
    void closeParagraph() override {}
    void defineCharacterStyle(const Properties&) override {}
    void openSpan(const Properties&) override {}
    void closeSpan() override {}
    void openLink(const Properties&) override {}
    void closeLink() override {}
    void defineSectionStyle(const Properties&) override {}
    void openSection(const Properties&) override {}
    void closeSection() override {}
    void insertField(const Properties&) override {}
    void openOrderedListLevel(const Properties&) override {}
    void openUnorderedListLevel(const Properties&) override {}
    void closeOrderedListLevel() override {}
    void closeUnorderedListLevel() override {}
    void openListElement(const Properties&) override {}
    void closeListElement() override {}
    void closeChart() override {}
    void insertBinaryObject(const Properties&) override {}
    void openTextBox(const Properties&) override {}
    void closeTextBox() override {}
    void openTable(const Properties&) override {}
    void openTableRow(const Properties&) override {}
    void closeTableRow() override {}
    void openTableCell(const Properties&) override {}
    void closeTableCell() override {}
    void insertCoveredTableCell(const Properties&) override {}
    void closeTable() override {}
    void openGroup(const Properties&) override {}
    void closeGroup() override {}
    void defineGraphicStyle(const Properties&) override {}
    void insertEquation(const Properties&) override {}
    void openHeader(const Properties&) override {}
    void closeHeader() override {}
    void openFooter(const Properties&) override {}
    void closeFooter() override {}
};

} // namespace relic::worksheet
