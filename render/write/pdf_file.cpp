#include "render/write/pdf_file.h"

#include <fmt/core.h>

namespace relic {

PdfFile::PdfFile() {
    write("%PDF-1.4\n%\xB5\xED\xAE\xFB\n");
}

void PdfFile::add(std::string_view body) {
    beginObject();
    write(body);
    write("\nendobj\n");
}

std::size_t PdfFile::addStream(std::string_view dictionary,
                               const std::function<void(Bytes&)>& appendData) {
    beginObject();
    write(dictionary);
    write("\nstream\n");
    const std::size_t start = bytes_.size();
    appendData(bytes_);
    const std::size_t length = bytes_.size() - start;
    write("\nendstream\nendobj\n");
    return length;
}

Bytes PdfFile::finish() {
    const std::size_t information = nextNumber();
    add("<< /Producer (relicfs) >>");
    const std::size_t table = bytes_.size();
    write(fmt::format("xref\n0 {}\n0000000000 65535 f \n", nextNumber()));
    for (const std::size_t offset : offsets_) {
        write(fmt::format("{:010} 00000 n \n", offset));
    }
    write(fmt::format("trailer\n<< /Size {} /Root 1 0 R /Info {} 0 R >>\nstartxref\n{}\n%%EOF\n",
                      nextNumber(), information, table));
    return std::move(bytes_);
}

void PdfFile::beginObject() {
    offsets_.push_back(bytes_.size());
    write(fmt::format("{} 0 obj\n", offsets_.size()));
}

void PdfFile::write(std::string_view text) {
    const std::size_t start = bytes_.size();
    bytes_.resize(start + text.size());
    text.copy(reinterpret_cast<char*>(bytes_.data() + start), text.size());
}

} // namespace relic
