#include "formats/archives/part_listing.h"

#include "base/unicode.h"
#include "formats/archives/member_tree.h"
#include "formats/registry.h"

#include <algorithm>

namespace relic {
namespace {

/// A part's name leaves room for an extension, and for a number that tells duplicates apart.
constexpr std::size_t mostCharacters = 60;

/// A slash would make a folder, and a leading dot would hide the part's files.
std::string fileNameOf(const std::string& name) {
    std::u32string characters = fromUtf8(name).substr(0, mostCharacters);
    const auto isUnfit = [](char32_t character) {
        return character < U' ' || character == U'/' || character == U'\\';
    };
    std::ranges::replace_if(characters, isUnfit, U'_');
    if (characters.starts_with(U'.')) {
        characters.front() = U'_';
    }
    return toUtf8(characters);
}

} // namespace

std::vector<Member> listParts(const ByteSource& file, const std::string& charset) {
    const Bytes bytes = file.read(0, maxFileSize + 1);
    const Format* format = identifyWithin(bytes);
    const Document document =
        format != nullptr && format->mayHaveParts
            ? decode(*format, bytes, {.charset = charset, .onlyNamesParts = true})
            : Document();
    if (!hasParts(document)) {
        return MemberTree().members();
    }
    MemberTree tree;
    const auto add = [&](const std::string& name, Part part) {
        Member& member = tree.add(fileNameOf(name), MemberKind::File);
        member.part = part;
        member.size = file.size();
        member.data.extents = {{0, file.size()}};
    };
    const std::vector<Sheet>& sheets = std::get<Workbook>(document.content).sheets;
    for (std::uint32_t index = 0; index < sheets.size(); ++index) {
        if (!std::ranges::all_of(sheets[index].cells, &Cell::isBlank)) {
            add(sheets[index].name, {Part::Kind::Sheet, index + 1});
        }
    }
    for (std::uint32_t index = 0; index < document.charts.size(); ++index) {
        add(document.charts[index].name, {Part::Kind::Graph, index + 1});
    }
    std::vector<Member> members = std::move(tree).members();
    members.front().status = {document.report.damage(), {}};
    return members;
}

} // namespace relic
