#include "formats/drawings/os2_met/container.h"
#include "formats/drawings/os2_met/descriptor.h"
#include "formats/drawings/os2_met/player.h"
#include "formats/drawings/os2_met/segments.h"
#include "formats/format.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace relic::os2_met {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view formatName = "OS/2 metafile";

// A pel is what the device calls a pixel. It sets the size of thin lines, patterns and one-bit
// images. A pel is as large as on an OS/2 screen, except on pages so large that such lines would
// vanish.
constexpr double screenPelsPerInch = 96;
constexpr double maxPels = 1600;

/// The longer side of a picture that has no size of its own.
constexpr double usualInches = 10;
constexpr double inkMarginShare = 0.02;

/// Sets up `drawing`, in pels, and returns the map to it from the file's page.
Matrix layOutPage(const Descriptor& descriptor, const Rect& window, Drawing& drawing) {
    Point inchesPerUnit = descriptor.inchesPerUnit.value_or(Point{1, 1});
    const double longer =
        std::max(window.width() * inchesPerUnit.x, window.height() * inchesPerUnit.y);
    double pelsPerInch = screenPelsPerInch;
    if (descriptor.inchesPerUnit) {
        pelsPerInch = std::min(pelsPerInch, maxPels / longer);
    } else {
        const bool fits = descriptor.isInPixels && longer <= 4 * maxPels;
        inchesPerUnit = inchesPerUnit * (fits ? 1 / screenPelsPerInch : usualInches / longer);
    }
    const Point scale = inchesPerUnit * pelsPerInch;
    drawing.page = {0, 0, window.width() * scale.x, window.height() * scale.y};
    drawing.unitsPerInch = pelsPerInch;
    return Matrix::translation(-window.left, -window.bottom)
        .then(Matrix::scaling(scale.x, -scale.y));
}

/// Finds a window for a file whose page is empty, by drawing it once to see where its ink falls.
Rect windowAroundInk(const Metafile& file, const Program& program, const Descriptor& descriptor) {
    constexpr double everywhere = 1e10;
    Drawing trial{.page = Rect{0, 0, 0, 0}.grown(everywhere)};
    Report ignored;
    const Rect ink = play(file, program, descriptor, {}, trial, ignored).grown(0.5);
    if (!ink.hasArea()) {
        return Drawing().page;
    }
    return ink.grown(std::max(ink.width(), ink.height()) * inkMarginShare);
}

void describe(const Metafile& file, const Program& program, const Descriptor& descriptor,
              std::vector<Property>& metadata) {
    if (!file.description.empty()) {
        metadata.push_back({"description", file.description});
    }
    const Rect& window = descriptor.window;
    std::string page = window.hasArea() ? fmt::format("{} x {} {}", window.width(), window.height(),
                                                      descriptor.isInPixels ? "pixels" : "units")
                                        : "none; the picture's extent is used";
    if (window.hasArea() && descriptor.inchesPerUnit) {
        page +=
            fmt::format(", {:.4g} x {:.4g} inches", window.width() * descriptor.inchesPerUnit->x,
                        window.height() * descriptor.inchesPerUnit->y);
    }
    metadata.push_back({"page", page});
    metadata.push_back({"segments", std::to_string(program.segments.size())});
    const auto hidden = std::ranges::count_if(program.segments, &Segment::isInvisible);
    if (hidden > 0) {
        metadata.push_back({"invisible segments", std::to_string(hidden)});
    }
    for (const auto& [id, font] : file.resources.fonts) {
        metadata.push_back(
            {"font", fmt::format("{}, code page {}", font.face.empty() ? "default" : font.face,
                                 font.codePage)});
    }
    if (program.isFromOpenOffice) {
        metadata.push_back({"writer", "OpenOffice or StarOffice"});
    }
}

void decode(ByteView bytes, const DecodeOptions& options, Document& document) {
    const Metafile file = readContainer(bytes, options, document.report);
    const Descriptor descriptor = readDescriptor(file, document.report);
    const Program program = findSegments(file, descriptor, options.records, document.report);
    describe(file, program, descriptor, document.metadata);

    auto& drawing = std::get<Drawing>(document.content);
    const Rect window = descriptor.window.hasArea() ? descriptor.window
                                                    : windowAroundInk(file, program, descriptor);
    const Matrix toDrawing = layOutPage(descriptor, window, drawing);
    const Rect ink = play(file, program, descriptor, toDrawing, drawing, document.report);
    if (drawing.items.empty()) {
        document.report.warn("the metafile draws nothing");
    } else if (!ink.grown(1).intersection(drawing.page).hasArea()) {
        document.report.warn("the whole picture lies outside its page");
    }
}

/// The first field begins a document. As in `isMetafile`, either a triplet in it names the
/// interchange set of metafiles or its name is in ASCII digits, which rules out AFP print files.
std::vector<MimeType> mimeTypes() {
    constexpr Magic beginDocument{2, "\xD3\xA8\xA8"};
    constexpr Magic interchangeSet{8, "\x05\x18\x03\x0C\x00"sv, 258};
    constexpr Magic numberedName{8, "0000"};
    return {{"image/x-os2-metafile",
             formatName,
             {{beginDocument, interchangeSet}, {beginDocument, numberedName}}}};
}

} // namespace

extern const Format format{
    .id = "os2-met",
    .name = formatName,
    .description = "Metafiles of the OS/2 Presentation Manager.",
    .kind = DocumentKind::Drawing,
    .sniff = [](const ReadHead& readHead) { return certainIf(isMetafile(readHead)); },
    .mimeTypes = mimeTypes,
    .decode = decode};

} // namespace relic::os2_met
