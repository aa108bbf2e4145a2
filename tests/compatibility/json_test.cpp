// These tests check the JSON that relic 0.1.0 printed, and the format ids in it.
#include "tests/builders/binary.h"
#include "tests/builders/picfile_builder.h"
#include "tests/compatibility/script.h"

namespace relic::test::compatibility {
namespace {

using testing::IsSupersetOf;

class CompatibleJson : public testing::Test, protected Installation {
protected:
    CompatibleJson() { writeInputs(source); }

    Json info(const std::string& file, Words flags = {}) const {
        flags.insert(flags.begin(), {"info", "--json", file});
        return Json::parse(runRelic(*this, flags).out);
    }
};

TEST_F(CompatibleJson, InfoHasItsKeysForEveryKindOfFile) {
    for (const std::string file :
         {"SALES.PIC", "SPECIMEN.MET", "picture", "BUDGET.CA", "OLD.ZIP"}) {
        SCOPED_TRACE(file);
        const Json json = info(file);
        EXPECT_THAT(
            keysOf(json),
            IsSupersetOf({"file: string", "size: integer", "format: string", "format_name: string",
                          "kind: string", "pages: integer", "outputs: array", "metadata: array",
                          "status: string", "damage: null", "warnings: array"}));
        EXPECT_EQ(json.at("file"), file);
        EXPECT_EQ(json.at("size"), file_size(source / file));
        EXPECT_EQ(json.at("pages"), file == "OLD.ZIP" ? 0 : 1);
        EXPECT_EQ(json.at("status"), "ok");
        EXPECT_THAT(keysOf(json.at("metadata").at(0)),
                    IsSupersetOf({"name: string", "value: string"}));
        EXPECT_THAT(keysOf(info(file, {"--dump"}).at("records").at(0)),
                    IsSupersetOf({"offset: integer", "text: string"}));
    }
}

TEST_F(CompatibleJson, InfoNamesKindsAndOutputs) {
    for (const auto& [file, kind, outputs] :
         std::vector<std::tuple<std::string, std::string, Words>>{
             {"SALES.PIC", "drawing", {"csv", "pdf", "png", "svg"}},
             {"SPECIMEN.MET", "drawing", {"pdf", "png", "svg"}},
             {"picture", "raster", {"pdf", "png"}},
             {"BUDGET.CA", "spreadsheet", {"csv", "pdf", "png", "xlsx"}},
             {"OLD.ZIP", "archive", {"d"}}}) {
        const Json json = info(file);
        EXPECT_EQ(json.at("kind"), kind);
        EXPECT_THAT(json.at("outputs").get<Words>(), IsSupersetOf(outputs)) << file;
    }
    const Outcome piped = runRelic(*this, {"info", "--json", "-"}, examples().at("SALES.PIC"));
    EXPECT_EQ(Json::parse(piped.out).at("format"), "lotus-pic");
}

TEST_F(CompatibleJson, InfoGivesProblemsAsCauseAndOffset) {
    const Json cut = info("CUT.PIC");
    EXPECT_EQ(cut.at("status"), cutGraphStatus);
    EXPECT_EQ(cut.at("damage").at("cause"), "cut off in a polygon");
    EXPECT_EQ(cut.at("damage").at("offset"), 700);

    const Json warned = info("long-picture");
    EXPECT_EQ(warned.at("status"), longPictureStatus);
    EXPECT_EQ(warned.at("warnings").at(0).at("cause"), "3 bytes after the picture are not shown");
    EXPECT_EQ(warned.at("warnings").at(0).at("offset"), 30);
    EXPECT_THAT(runRelic(*this, {"info", "long-picture"}), exitsWith(0));

    writeFile(source / "TWICE.ZIP", zipOf({{"A", "one"}, {"A", "two"}}));
    EXPECT_THAT(keysOf(info("TWICE.ZIP").at("warnings").at(0)),
                IsSupersetOf({"cause: string", "offset: null"}));
}

TEST_F(CompatibleJson, FormatsKeepTheirIdsAndNames) {
    std::string face;
    for (int row = 0; row < 48; ++row) {
        face += "0x0000,0x03FC,0x0000,\n";
    }
    writeFile(source / "face", face);
    writeFile(source / "image", plan9Image("k8", 8, {2, 1, {"ab", "cd"}}, false));
    writeFile(source / "tar", tarOf({{"A", "text"}}));
    writeFile(source / "fat", dos1DiskOf({{"A       TXT", "text"}}));
    writeFile(source / "graph.gz", gzipOf(examples().at("SALES.PIC")));
    // An archive's id depends on its signature alone, so these three need no members.
    writeFile(source / "cab", padded("MSCF", 64));
    writeFile(source / "rar", padded("Rar!\x1A\x07", 64));
    writeFile(source / "lha", padded(bytes({22, 0}) + "-lh0-", 64));
    for (const char* format : {"7zip", "cpio", "iso9660"}) {
        runTool({"bsdtar", "--format", format, "-cf", source / format, "-C", source, "README"});
    }
    for (const auto& [file, id, name] : std::vector<std::array<std::string, 3>>{
             {"SALES.PIC", "lotus-pic", "Lotus PIC graph"},
             {"graph.gz", "lotus-pic", "Lotus PIC graph"},
             {"SPECIMEN.MET", "os2-met", "OS/2 metafile"},
             {"picture", "picfile", "Plan 9 picfile"},
             {"image", "plan9-image", "Plan 9 image"},
             {"face", "plan9-face", "Plan 9 face"},
             {"BUDGET.CA", "lucid", "Lucid spreadsheet"},
             {"CYCLING.DO", "lucid", "Lucid spreadsheet"},
             {"LONG.WK1", "worksheet", "Lotus, Quattro Pro or Works worksheet"},
             {"OLD.ZIP", "zip", "ZIP archive"},
             {"tar", "tar", "tar archive"},
             {"7zip", "7z", "7-Zip archive"},
             {"cab", "cab", "cabinet archive"},
             {"rar", "rar", "RAR archive"},
             {"lha", "lha", "LHA archive"},
             {"cpio", "cpio", "cpio archive"},
             {"fat", "fat", "FAT disk image"},
             {"iso9660", "iso9660", "CD image"}}) {
        const Json json = info(file);
        EXPECT_EQ(json.at("format"), id);
        EXPECT_EQ(json.at("format_name"), name);
        if (json.at("kind") != "archive") {
            EXPECT_THAT(convert(source / file, "pdf", {"--from", id}), testing::StartsWith("%PDF"));
        }
    }
}

TEST_F(CompatibleJson, StatusHasItsKeys) {
    ASSERT_THAT(runRelic(*this, {"warm", "picture"}), exitsWith(0));
    const Json json = daemonStatus(*this);
    EXPECT_THAT(keysOf(json), IsSupersetOf(statusKeys));
    EXPECT_TRUE(isRunning(json.at("pid").get<pid_t>()));
    EXPECT_TRUE(isRunning(json.at("workers").at(0).get<pid_t>()));
}

} // namespace
} // namespace relic::test::compatibility
