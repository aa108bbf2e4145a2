#include "daemon/worker/last_workbook.h"

#include "formats/registry.h"

#include <algorithm>

namespace relic {
namespace {

constexpr std::size_t largestKept = 16 << 20;

struct KeptWorkbook {
    const Format* format = nullptr;
    Bytes file;
    std::string charset;
    std::shared_ptr<Document> document;
};

KeptWorkbook kept;

} // namespace

std::shared_ptr<Document> decodeOrRecall(const Format& format, ByteView file,
                                         const DecodeOptions& options) {
    if (&format == kept.format && options.charset == kept.charset &&
        std::ranges::equal(file, kept.file)) {
        return kept.document;
    }
    forgetLastWorkbook();
    auto document = std::make_shared<Document>(decode(format, file, options));
    if (format.mayHaveParts && file.size() <= largestKept) {
        kept = {&format, {file.begin(), file.end()}, options.charset, document};
    }
    return document;
}

void forgetLastWorkbook() {
    kept = {};
}

} // namespace relic
