#include "base/unicode.h"
#include "tests/builders/examples.h"
#include "tests/builders/lucid_builder.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

namespace relic::test {
namespace {

std::vector<Sample> lucidSamples() {
    const std::string type = "application/x-lucid-spreadsheet";
    LucidBuilder original(LucidBuilder::Rom::Original);
    original.label("A1", "Mileage");
    const auto inArticle = [](const LucidBuilder& sheet) {
        std::string article = "Here is my sheet." + std::string(2000, ' ') + "\n";
        for (const char character : lowerCase(sheet.hexText())) {
            article += character == '\n' ? "\n  " : std::string(1, character);
        }
        return article;
    };
    // This sheet lacks the carriage return that ends the name of its print file.
    std::string body = original.binary().substr(6);
    body.at(body.find('\r')) = ' ';
    const std::string unnamed = LucidBuilder::hexTextOf(body);
    const auto withLineEnds = [&unnamed](const std::string& end) {
        std::string text;
        for (const char character : unnamed) {
            text += character == '\n' ? end : std::string(character == '\r' ? 0 : 1, character);
        }
        return text;
    };
    return {{"lucid", examples().at("BUDGET.CA"), type, "Total"},
            {"lucid-original", original.binary(), type, "Mileage"},
            {"lucid-hex", original.hexText(), type, "Mileage"},
            {"lucid-unnamed-cr", withLineEnds("\r"), type, "Mileage"},
            {"lucid-unnamed-indented", withLineEnds("\n    "), type, "Mileage"},
            {"lucid-article", inArticle(original), type, "Mileage"},
            {"lucid-super-article", inArticle(LucidBuilder().label("A1", "Fuel")), type, "Fuel"}};
}

Seeds lucidSheets() {
    LucidBuilder sheet(LucidBuilder::Rom::Original);
    sheet.label("A1", "Text").number("A2", "+1.5").textFormula("A3", "A1");
    sheet.typed("B1", "+TBL(A2,A2,A1:B2)*-SQR($A2)^2", 1)
        .typed("B2", "+REF(\"X\",C4)+CNT(A1:A3)", 2);
    return {examples().at("BUDGET.CA"), sheet.binary(), sheet.machineCode(), sheet.hexText()};
}

const RegisterSamples registered("lucid", lucidSamples);
const RegisterFuzzTarget target(formatTarget({"lucid"}, lucidSheets));

} // namespace
} // namespace relic::test
