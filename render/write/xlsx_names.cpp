#include "render/write/xlsx_names.h"

#include "base/unicode.h"
#include "render/write/xlsx_xml.h"

#include <algorithm>
#include <array>

namespace relic {
namespace {

constexpr std::size_t longestSheetName = 31;
/// This leaves room for a prefix and a number within Excel's 255 characters.
constexpr std::size_t longestRangeName = 240;

struct CodeRange {
    char32_t first;
    char32_t last;

    bool contains(char32_t code) const { return code >= first && code <= last; }
};

/// Capitals whose small letters are a fixed distance away. With a step of 2 the two kinds
/// alternate.
struct Capitals {
    CodeRange codes;
    int distance;
    char32_t step = 1;
};

// The C library knows the case of other letters than ASCII's only through a locale, which a
// sandboxed worker cannot load. These tables cover the scripts of the old code pages.

constexpr auto capitals = std::to_array<Capitals>({
    {{U'A', U'Z'}, 32},
    {{U'À', U'Ö'}, 32},
    {{U'Ø', U'Þ'}, 32},
    {{U'Ā', U'Ķ'}, 1, 2},
    {{U'Ĺ', U'Ň'}, 1, 2},
    {{U'Ŋ', U'Ŷ'}, 1, 2},
    {{U'Ÿ', U'Ÿ'}, -121},
    {{U'Ź', U'Ž'}, 1, 2},
    {{U'Ά', U'Ά'}, 38},
    {{U'Έ', U'Ί'}, 37},
    {{U'Ό', U'Ό'}, 64},
    {{U'Ύ', U'Ώ'}, 63},
    {{U'Α', U'Ϋ'}, 32},
    {{U'ς', U'ς'}, 1},
    {{U'Ѐ', U'Џ'}, 80},
    {{U'А', U'Я'}, 32},
    {{U'Ґ', U'Ґ'}, 1},
    {{U'Ａ', U'Ｚ'}, 32},
});

constexpr auto letters = std::to_array<CodeRange>({
    {U'A', U'Z'},     {U'a', U'z'},     {U'À', U'Ö'},     {U'Ø', U'ö'}, {U'ø', U'ž'}, // Latin
    {U'Ά', U'Ά'},     {U'Έ', U'Ί'},     {U'Ό', U'Ό'},     {U'Ύ', U'Ρ'}, {U'Σ', U'ώ'}, // Greek
    {U'Ё', U'џ'},     {U'Ґ', U'ґ'},                                                   // Cyrillic
    {0x05D0, 0x05EA},                                                                 // Hebrew
    {0x0621, 0x063A}, {0x0641, 0x064A},                                               // Arabic
    {0x0E01, 0x0E2E},                                                                 // Thai
    {0x3041, 0x3093}, {0x30A1, 0x30F6}, {0x30FC, 0x30FC},                             // Kana
    {0x4E00, 0x9FA5}, {0xAC00, 0xD7A3}, // Han and Hangul
});

std::u32string folded(std::u32string text) {
    for (char32_t& code : text) {
        const auto* found = std::ranges::find_if(capitals, [code](const Capitals& entry) {
            return entry.codes.contains(code) && (code - entry.codes.first) % entry.step == 0;
        });
        if (found != capitals.end()) {
            code = static_cast<char32_t>(static_cast<int>(code) + found->distance);
        }
    }
    return text;
}

/// Takes the name `numbered(1)` if it is free, and else the first that is with a higher number.
template <typename Numbered>
std::string takeName(std::map<std::u32string, int>& taken, Numbered numbered) {
    std::u32string name = numbered(1);
    auto [entry, isFree] = taken.try_emplace(folded(name), 1);
    while (!isFree) {
        name = numbered(++entry->second);
        isFree = taken.try_emplace(folded(name), 1).second;
    }
    return toUtf8(name);
}

bool isDigit(char32_t code) {
    return code >= U'0' && code <= U'9';
}

bool isLetter(char32_t code) {
    return std::ranges::any_of(letters,
                               [code](const CodeRange& range) { return range.contains(code); });
}

/// Whether Excel would take a name in lower case for a cell, in A1 or in R1C1 notation.
bool looksLikeCell(std::string_view name) {
    constexpr std::size_t longestColumnName = 3;
    const std::string_view head =
        name.substr(0, name.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
    const std::string_view tail = name.substr(head.size());
    if (head == "r" || head == "c" || head == "rc") {
        return tail.empty() || isDigit(static_cast<unsigned char>(tail.front()));
    }
    return head.size() <= longestColumnName && !tail.empty() &&
           tail.find_first_not_of("0123456789") == std::string::npos;
}

/// Whether a name in lower case is a value, or one that Excel acts on when it opens or prints.
bool isReserved(std::string_view name) {
    return name == "true" || name == "false" || name == "print_area" || name == "print_titles" ||
           name == "_filterdatabase" || name.starts_with("auto_");
}

std::u32string validName(const std::string& wanted) {
    std::u32string name = fromUtf8(wanted).substr(0, longestRangeName);
    std::ranges::replace_if(
        name, [](char32_t code) { return !isLetter(code) && !isDigit(code); }, U'_');
    const std::string lower = lowerCase(toUtf8(name));
    const bool needsPrefix =
        name.empty() || isDigit(name.front()) || looksLikeCell(lower) || isReserved(lower);
    return needsPrefix ? U'_' + name : name;
}

std::optional<std::string> referenceOf(const NamedRange& named, const SheetNames& sheets) {
    const auto first = sheets.find(named.range.sheet);
    const auto last = named.lastSheet.empty() ? first : sheets.find(named.lastSheet);
    if (first == sheets.end() || last == sheets.end()) {
        return std::nullopt;
    }
    // The sheets lie in one vector, so their addresses give their order.
    const auto [front, back] = std::minmax(first->second, last->second);
    return spellRange(first == last ? front.second : front.second + ":" + back.second, named.range);
}

} // namespace

std::string SheetNamer::operator()(const std::string& wanted) {
    std::u32string stem = fromUtf8(wanted.empty() ? "Sheet" : wanted);
    for (char32_t& character : stem) {
        const bool isForbidden =
            character < U' ' ||
            std::u32string_view(U"[]:*?/\\'\uFFFE\uFFFF").find(character) != std::string::npos;
        character = isForbidden ? U'_' : character;
    }
    return takeName(taken_, [&stem](int count) {
        const std::string suffix = count == 1 ? "" : fmt::format(" ({})", count);
        return stem.substr(0, longestSheetName - suffix.size()) + fromUtf8(suffix);
    });
}

std::string definedNames(const std::vector<NamedRange>& ranges, const SheetNames& sheets,
                         Report& report) {
    // Names that are valid as they stand come first, so that no changed name takes their place.
    std::vector<NamedRange> ordered = ranges;
    std::ranges::stable_partition(ordered, [](const NamedRange& named) {
        return toUtf8(validName(named.name)) == named.name;
    });
    std::map<std::u32string, int> taken;
    std::string list;
    for (const NamedRange& named : ordered) {
        const std::u32string stem = validName(named.name);
        const std::string name = takeName(taken, [&stem](int count) {
            return count == 1 ? stem : stem + fromUtf8(fmt::format("_{}", count));
        });
        const std::optional<std::string> reference = referenceOf(named, sheets);
        if (!reference) {
            report.warn(fmt::format("the range {} lies outside the workbook, so in XLSX its name "
                                    "refers to no cells",
                                    printable(named.name)));
        }
        list += fmt::format(R"(<definedName name="{}">{}</definedName>)", name,
                            xml::escaped(reference.value_or("#REF!")));
    }
    return list.empty() ? "" : xml::element("definedNames", list);
}

} // namespace relic
