// The decoder that DOS text and plain text share.

#pragma once

#include "formats/model/document.h"
#include "formats/texts/plain/evidence.h"

namespace relic::plain_text {

/// Reads a text in a character set that the file or the user states.
void decodeAs(const std::string& charset, ByteView file, Document& document);

void decodeAsUtf8(ByteView file, Document& document);

/// The evidence of a file's text, without what follows its end.
Evidence evidenceOf(ByteView file);

/// Warns unless the evidence bears a page out, and returns whether it has warned.
bool warnIfInDoubt(const CodePage& page, const Evidence& evidence, bool hasCrLf, Report& report);

/// Reads a text in a page that nobody stated, and warns unless the evidence bears it out.
void decodeAsGuessed(const CodePage& page, const Evidence& evidence, ByteView file,
                     Document& document);

} // namespace relic::plain_text
