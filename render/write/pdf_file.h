#pragma once

#include "base/bytes.h"

#include <functional>

namespace relic {

/// Writes the structure of a PDF 1.4 file: its header, objects, cross-reference table and trailer.
/// Objects are numbered from 1 in the order in which they are added, and the first is the catalog.
class PdfFile {
public:
    PdfFile();

    /// The number that the next object will get.
    std::size_t nextNumber() const { return offsets_.size() + 1; }

    /// Adds an object. `body` is its text between the lines "N 0 obj" and "endobj".
    void add(std::string_view body);

    /// Adds a stream object whose data `appendData` writes straight onto the end of the file.
    /// Returns the length of that data.
    std::size_t addStream(std::string_view dictionary,
                          const std::function<void(Bytes&)>& appendData);

    /// Adds the document's information, the cross-reference table and the trailer.
    Bytes finish();

private:
    void beginObject();
    void write(std::string_view text);

    Bytes bytes_;
    std::vector<std::size_t> offsets_;
};

} // namespace relic
