// SAUCE, the record with a title and an author that bulletin boards put at the end of a file.

#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace relic {

/// The texts are views of the file, without the blanks that fill their fields.
struct Sauce {
    /// Where the comments start, or else the record.
    std::size_t offset = 0;
    std::string_view title;
    std::string_view author;
    std::string_view group;
    /// The digits of the year, the month and the day.
    std::string_view date;
    std::vector<std::string_view> comments;
    /// The record counts comments that are not there.
    bool lacksComments = false;

    /// Whether the file is ASCII or ANSI art. Only then are the members below set.
    bool isScreen = false;
    /// The width in characters, or 0.
    std::size_t columns = 0;
    std::string_view font;
    bool hasIceColors = false;
    bool hasNinthColumn = false;
    bool hasSquarePixels = false;
};

/// Padding may follow the record. `file` may lack whole records of 128 bytes at its start.
std::optional<Sauce> findSauce(std::string_view file);

} // namespace relic
