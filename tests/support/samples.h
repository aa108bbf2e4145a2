#pragma once

#include <string>
#include <vector>

namespace relic::test {

/// A small, undamaged file: a document of one page, or an archive.
struct Sample {
    /// The file's name, which no other sample has. It has no extension for a tool to go by.
    std::string name;
    std::string bytes;
    /// The type that the desktop and CUPS must give the file, or nothing if its format has none.
    std::string mimeType;
    /// Some text on the document's page. It is empty for a picture or an archive.
    std::string text;
};

/// A constant of this type at namespace scope gives a format its samples. It belongs in a file
/// under tests/formats/ whose name ends in _samples.cpp.
struct RegisterSamples {
    RegisterSamples(std::string_view formatId, std::vector<Sample> (*make)());
};

/// The samples of one format, which are none if it has not registered any.
std::vector<Sample> samplesOf(std::string_view formatId);

/// Every sample that has a MIME type, and so can be printed and given a thumbnail.
std::vector<Sample> samples();

} // namespace relic::test
