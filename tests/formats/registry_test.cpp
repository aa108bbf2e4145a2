// Tests what every registered format must bring with it, and how formats compete for a file.

#include "formats/registry.h"
#include "tests/fuzz/targets.h"
#include "tests/support/cups_server.h"
#include "tests/support/samples.h"

#include <set>

namespace relic::test {
namespace {

using testing::Contains;
using testing::IsEmpty;
using testing::Not;

/// The installed rules, with the real programs that apply them.
class Registry : public testing::Test, protected Installation {
protected:
    Registry() {
        installInto(usr);
        updateMimeDatabase(usr);
    }

    /// The types that the desktop and CUPS give a file.
    std::array<std::string, 2> typesOf(const std::string& bytes) const {
        writeFile(source / "file", bytes);
        return {desktopTypeOf(source / "file", usr), cups.typeOf(source / "file")};
    }

    void checkSample(const Format& format, const Sample& sample) const {
        SCOPED_TRACE(sample.name);
        const ByteView bytes = asBytes(sample.bytes);
        if (format.sniff != nullptr) {
            EXPECT_EQ(identify(bytes), &format);
            EXPECT_LE(format.sniff(ReadHead(bytes)), format.maxConfidence);
        }
        if (format.decode != nullptr) {
            EXPECT_FALSE(decode(format, bytes).report.damage());
        } else {
            writeFile(source / "archive", sample.bytes);
            EXPECT_THAT(relic({"info", source / "archive"}).output,
                        testing::ContainsRegex("members: +[1-9].*status: +ok"));
        }
        if (format.mimeTypes != nullptr) {
            EXPECT_THAT(typesOf(sample.bytes), testing::Each(sample.mimeType));
        }
    }

    fs::path usr = root / "usr";
    CupsServer cups;
};

/// A target counts only if one of its seeds gets past the format's signature.
bool hasFuzzTarget(const Format& format) {
    const auto isOfFormat = [&format](const std::string& seed) {
        return format.sniff == nullptr || identify(asBytes(seed)) == &format;
    };
    return std::ranges::any_of(fuzzTargets(), [&](const FuzzTarget& target) {
        return std::ranges::count(target.formats, format.id) > 0 &&
               std::ranges::any_of(target.seeds(), isOfFormat);
    });
}

std::set<std::string> typeNamesOf(const Format& format) {
    std::set<std::string> names;
    for (const MimeType& type : mimeTypesOf(format)) {
        names.emplace(type.name);
    }
    return names;
}

TEST_F(Registry, EveryFormatHasSamplesAFuzzTargetAndRulesThatTypeItsSamples) {
    for (const Format* format : allFormats()) {
        SCOPED_TRACE(format->id);
        EXPECT_EQ(findFormat(format->id), format) << "another format has its id";
        EXPECT_THAT(format->name, Not(IsEmpty()));
        EXPECT_THAT(format->description, Not(IsEmpty()));
        EXPECT_TRUE(hasFuzzTarget(*format)) << "it has no fuzz target with a seed of its own";
        EXPECT_NE(typeNamesOf(*format).empty(), format->whyNoMimeType.empty())
            << "it must either have a MIME type or say why it has none";

        const std::vector<Sample> own = samplesOf(format->id);
        EXPECT_FALSE(own.empty()) << "it has no sample";
        std::set<std::string> sampledTypes;
        for (const Sample& sample : own) {
            checkSample(*format, sample);
            sampledTypes.insert(sample.mimeType);
        }
        sampledTypes.erase("");
        EXPECT_EQ(sampledTypes, typeNamesOf(*format)) << "each MIME type needs a sample";
    }
}

TEST_F(Registry, TextThatResemblesAFormatStaysText) {
    const std::string row = "          1           0           0          48          48 \n";
    for (const std::string& text :
         {std::string("TYPE=dump\necho $TYPE\n"), std::string("TYPE=dumpling\nWINDOW=0 0 1 1\n"),
          row + row, std::string("colours:\n00C0FF\n#40c0ff and 00c0ff80\n"),
          "compressed\n" + std::string(200, 'x')}) {
        EXPECT_EQ(identify(asBytes(text)), nullptr) << text;
        EXPECT_THAT(typesOf(text), testing::Each("text/plain")) << text;
    }
}

TEST(MimeTypes, KeepTheirNames) {
    std::set<std::string> names;
    for (const Format* format : allFormats()) {
        names.merge(typeNamesOf(*format));
    }
    for (const char* name : {"image/x-lotus-pic", "image/x-os2-metafile", "image/x-plan9-picfile",
                             "image/x-plan9-image", "application/x-lucid-spreadsheet",
                             "application/vnd.lotus-1-2-3", "application/x-quattropro"}) {
        EXPECT_THAT(names, Contains(name));
    }
}

int sniffCount = 0;

/// A format whose sniffer counts its calls, and always has the same confidence.
template <Confidence confidence>
Format sniffing(Confidence maxConfidence = Confidence::Certain) {
    const auto sniff = [](const ReadHead& /*readHead*/) {
        ++sniffCount;
        return confidence;
    };
    return {.kind = DocumentKind::Raster, .sniff = sniff, .maxConfidence = maxConfidence};
}

TEST(Sniffing, TheSurestFormatWinsAndOrderBreaksATie) {
    const Format none = sniffing<Confidence::None>();
    const Format weak = sniffing<Confidence::Weak>();
    const Format likely = sniffing<Confidence::Likely>();
    const Format alsoLikely = sniffing<Confidence::Likely>();
    const Format certain = sniffing<Confidence::Certain>();
    const auto winner = [](const std::vector<const Format*>& formats) {
        return identifyAmong(formats, ReadHead(ByteView()));
    };
    EXPECT_EQ(winner({&none}), nullptr);
    EXPECT_EQ(winner({&none, &weak}), &weak);
    EXPECT_EQ(winner({&weak, &likely, &alsoLikely}), &likely);
    EXPECT_EQ(winner({&alsoLikely, &likely, &weak}), &alsoLikely);
    EXPECT_EQ(winner({&weak, &likely, &certain, &none}), &certain);
}

/// A file that notes how it is read.
struct WatchedSource : MemorySource {
    using MemorySource::MemorySource;

    Bytes read(std::uint64_t offset, std::size_t count) const override {
        Bytes bytes = MemorySource::read(offset, count);
        total += bytes.size();
        return bytes;
    }

    mutable std::size_t total = 0;
};

TEST(Sniffing, ASnifferThatCannotWinIsNotRun) {
    const Format weak = sniffing<Confidence::Weak>(Confidence::Weak);
    const Format likely = sniffing<Confidence::Likely>(Confidence::Likely);
    const Format certain = sniffing<Confidence::Certain>();
    const auto sniffersRun = [](const std::vector<const Format*>& formats) {
        sniffCount = 0;
        identifyAmong(formats, ReadHead(ByteView()));
        return sniffCount;
    };
    EXPECT_EQ(sniffersRun({&certain, &certain, &likely}), 1);
    EXPECT_EQ(sniffersRun({&likely, &likely, &weak, &certain}), 2);
    EXPECT_EQ(sniffersRun({&weak, &likely, &certain}), 3);
}

TEST(Sniffing, AFileWithASignatureAtItsStartIsNotSearched) {
    for (const char* id : {"lotus-pic", "worksheet", "tar", "lha", "fat"}) {
        const std::string file = samplesOf(id).at(0).bytes;
        const WatchedSource watched(asBytes(file));
        EXPECT_EQ(identify(ReadHead(watched)), findFormat(id));
        // A disk without a parameter block has its directory checked too.
        EXPECT_LE(watched.total, 8192) << id;
    }
}

} // namespace
} // namespace relic::test
