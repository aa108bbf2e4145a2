#pragma once

#include "formats/model/document.h"

namespace relic::worksheet {

struct LibwpsModule {
    static constexpr const char* name = "wps";

    enum class Result { Read, NoWorksheet, Encrypted, Failed };

    /// Fills the document's workbook as far as it can. A cell whose value libwps does not give has
    /// the text `lostValue`. Columns are `pointsPerCharacter` wide for each character. An empty or
    /// unknown `charset` leaves the choice to libwps.
    Result (*read)(ByteView file, const std::string& charset, double pointsPerCharacter,
                   Document& document);
};

/// This text marks a cell whose value libwps does not give. No label can equal it, because control
/// characters in labels become their pictures.
inline constexpr std::string_view lostValue = "\x01";

} // namespace relic::worksheet
