// These tests check the names, options and status attribute of a mount of release 0.1.0.
#include "tests/compatibility/script.h"
#include "tests/support/mount_fixture.h"

#include <sys/statvfs.h>
#include <sys/xattr.h>

namespace relic::test::compatibility {
namespace {

using testing::Contains;
using testing::IsSupersetOf;
using testing::Not;
using testing::StartsWith;

/// Writes sources for every naming rule, and returns the names of their default siblings.
Words writeNamingCases(const fs::path& folder) {
    const std::string graph = examples().at("SALES.PIC");
    const std::string picture = "TYPE=dump\nWINDOW=0 0 2 2\n\nabcd";
    const std::string fits(251, 'f');
    const std::string tooLong(252, 'n');
    const std::string longArchive(254, 'z');
    // The cut after 242 bytes would fall inside this name's é.
    const std::string accented = std::string(241, 'a') + "é" + std::string(12, 'a');
    for (const auto& [name, bytes] : std::map<std::string, std::string>{
             {"SALES.PIC", graph},
             {"SPECIMEN.MET", examples().at("SPECIMEN.MET")},
             {"BUDGET.CA", examples().at("BUDGET.CA")},
             {"deep/picture", picture},
             {"PACKED.PIC.gz", gzipOf(graph)},
             {"old.tar.gz", gzipOf(tarOf({{"dir/P", picture}}))},
             {"DISK.IMG", dos1DiskOf({{"PICTURE PIC", picture}})},
             {"OLD.ZIP", zipOf({{"P.PIC", picture},
                                {"P.PIC", picture},
                                {"../UP", picture},
                                {"DOS\\\x8F", picture},
                                {"IN.ZIP", zipOf({{"Q", picture}})}})},
             {fits, picture},
             {tooLong, picture},
             {accented, picture},
             {longArchive, zipOf({{"P", picture}})}}) {
        writeFile(folder / name, bytes);
    }
    return {"SALES.PIC.csv",
            "SALES.PIC.pdf",
            "SALES.PIC.png",
            "SPECIMEN.MET.pdf",
            "SPECIMEN.MET.png",
            "BUDGET.CA.csv",
            "BUDGET.CA.pdf",
            "BUDGET.CA.png",
            "deep/picture.pdf",
            "deep/picture.png",
            "PACKED.PIC.gz.csv",
            "PACKED.PIC.gz.pdf",
            "PACKED.PIC.gz.png",
            "old.tar.gz.d/dir/P.png",
            "DISK.IMG.d/PICTURE.PIC.png",
            "OLD.ZIP.d/P.PIC.png",
            "OLD.ZIP.d/P~2.PIC.png",
            "OLD.ZIP.d/__/UP.png",
            "OLD.ZIP.d/DOS/Å.png",
            "OLD.ZIP.d/IN.ZIP.d/Q.png",
            fits + ".png",
            std::string(242, 'n') + "~035a4f4a.png",
            std::string(241, 'a') + "~4a593f7b.png",
            std::string(244, 'z') + "~8a69363e.d/P.png"};
}

class CompatibleMount : public Mount {
protected:
    /// Mounts the source on a new folder, and returns that folder.
    fs::path mountWith(const std::string& options) {
        fs::path folder = root / ("view" + std::to_string(mounts.size()));
        create_directory(folder);
        const ProcessResult result = tryMount(source, folder, options);
        EXPECT_EQ(result.exitCode, 0) << options << ": " << result.output;
        return folder;
    }

    static unsigned long flagsOf(const fs::path& folder) {
        struct statvfs system{};
        checked(statvfs(folder.c_str(), &system), "statvfs");
        return system.f_flag;
    }
};

TEST(CompatibleNames, ConvertNamesItsOutputsAsAMountDoes) {
    const Installation product;
    const Words siblings = writeNamingCases(product.source);
    EXPECT_THAT(runRelic(product, {"convert", product.source, "-d", product.root / "out"}),
                exitsWith(0));
    EXPECT_THAT(pathsUnder(product.root / "out"), IsSupersetOf(siblings));
}

TEST_F(CompatibleMount, SiblingsKeepTheirNamesAndOpen) {
    const Words siblings = writeNamingCases(source);
    writeFile(source / "REAL", examples().at("SALES.PIC"));
    writeFile(source / "REAL.pdf", "a real file wins");
    mount();
    // A script opens a name that it knows without listing the folder first.
    for (const std::string& name : siblings) {
        EXPECT_EQ(errorOfReading(view / name), 0) << name;
    }
    const Words listed = pathsUnder(view);
    EXPECT_THAT(listed, IsSupersetOf(siblings));
    EXPECT_THAT(listed, IsSupersetOf({"SALES.PIC", "OLD.ZIP", "OLD.ZIP.d/", "OLD.ZIP.d/P.PIC",
                                      "OLD.ZIP.d/P~2.PIC", "OLD.ZIP.d/IN.ZIP"}));
    EXPECT_EQ(readFile(view / "REAL.pdf"), "a real file wins");
}

TEST_F(CompatibleMount, TheStatusAttributeKeepsItsWording) {
    writeInputs(source);
    writeFile(source / "both", "TYPE=dump\nWINDOW=0 0 2 2\nodd\n\nabc");
    const std::string zip = zipOf({{"A", "one"}, {"A", "two"}, {"SECRET", "text", 0, 1}});
    writeFile(source / "ODD.ZIP", zip);
    writeFile(source / "CUT.ZIP", zip.substr(0, 34));
    mount();
    for (const auto& [name, wording] : std::map<std::string, std::string>{
             {"SALES.PIC.pdf", "ok"},
             {"CUT.PIC.pdf", cutGraphStatus},
             {"long-picture.png", longPictureStatus},
             {"both.png", "damaged: cut off in row 2 of 2 (offset 33); warning: a line of the "
                          "header has no '=' (offset 25)"},
             {"ODD.ZIP.d/A~2", "warning: its name in the archive is 'A'"},
             {"ODD.ZIP.d/SECRET", "damaged: it is encrypted"},
             {"CUT.ZIP.d", "damaged: cut off before its directory (offset 34)"}}) {
        EXPECT_EQ(statusOf(view / name), wording) << name;
    }
    EXPECT_THAT(readFile(view / "CUT.ZIP.d/DAMAGED-ARCHIVE.txt"),
                StartsWith("This archive is damaged: cut off before its directory (offset 34)."));
}

TEST_F(CompatibleMount, TheOptionFormatsChoosesTheSiblings) {
    addExamples();
    for (const char* options : {"formats=svg,xlsx,ro", "formats=svg+xlsx", "formats=svg:xlsx"}) {
        const Words names = namesIn(mountWith(options));
        EXPECT_THAT(names, IsSupersetOf({"SALES.PIC.svg", "SPECIMEN.MET.svg", "BUDGET.CA.xlsx"}));
        EXPECT_THAT(names, Not(Contains("SALES.PIC.pdf")));
    }
}

TEST_F(CompatibleMount, EveryRenderingOptionIsAMountOption) {
    writeInputs(source);
    for (const OptionCase& option : optionCases()) {
        const fs::path folder = mountWith("formats=" + option.output + "," + option.assignment());
        EXPECT_TRUE(readFile(folder / (option.file + "." + option.output)) ==
                    convert(source / option.file, option.output, option.flags()))
            << option.assignment();
    }
    EXPECT_EQ(readFile(mountWith("codepage=866") / "OLD.ZIP.d/П.TXT"), "text");
}

TEST_F(CompatibleMount, TheOptionsOfFstabAndFuseAreAccepted) {
    writeFile(source / "README", "text");
    const fs::path plain =
        mountWith("defaults,ro,rw,dev,nodev,suid,nosuid,auto,noauto,user,users,nouser,nofail,"
                  "_netdev,atime,relatime,nodiratime,strictatime,lazytime,sync,async,comment=any,"
                  "nonempty,default_permissions,x-systemd.automount,exec");
    EXPECT_EQ(flagsOf(plain) & (ST_RDONLY | ST_NODEV | ST_NOSUID | ST_NOEXEC),
              ST_RDONLY | ST_NODEV | ST_NOSUID);
    EXPECT_EQ(flagsOf(mountWith("noexec,noatime")) & (ST_NOEXEC | ST_NOATIME),
              ST_NOEXEC | ST_NOATIME);
    Words options{"auto_unmount", "debug"};
    // FUSE allows these two to other users only if /etc/fuse.conf says so.
    if (geteuid() == 0) {
        options.insert(options.end(), {"allow_other", "allow_root"});
    }
    for (const std::string& option : options) {
        mounts.push_back(root / option);
        create_directory(root / option);
        EXPECT_THAT(run(command("relicfs", {source, root / option, "-o", option})), exitsWith(0));
        EXPECT_EQ(readFile(root / option / "README"), "text") << option;
    }
}

TEST_F(CompatibleMount, TheCommandLineKeepsItsFormsAndExitCodes) {
    writeInputs(source);
    mounts.push_back(view);
    const auto relicfs = [this](const Words& words) { return inSource(*this, "relicfs", words); };
    EXPECT_THAT(run(relicfs({source})), exitsWith(2));
    EXPECT_THAT(run(relicfs({source, view, "-o", "no-such-option"})), exitsWith(2));
    EXPECT_THAT(run(relicfs({"absent", view})), exitsWith(1));
    EXPECT_THAT(run(relicfs({"README", view})), exitsWith(1));

    Process foreground(relicfs({"-f", "-oformats=png", "-o", "width=320", "--", "OLD.ZIP", view}));
    ASSERT_TRUE(eventually([this] { return exists(view / "SUB"); }));
    EXPECT_EQ(pngSize(readFile(view / "SUB/SALES.PIC.png")).substr(0, 5), "320 x");
    EXPECT_TRUE(isRunning(foreground.id()));
    unmount();
    EXPECT_EQ(foreground.wait(), 0);
}

} // namespace
} // namespace relic::test::compatibility
