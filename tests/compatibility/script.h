// The tests in this folder hold two promises: a script written against release 0.1.0 keeps working,
// and what users stored with that release still opens. Their expectations are written out as 0.1.0
// had them, and never come from the product's own tables. A later release may add flags, keys and
// siblings, but it must not need an expectation here to change.
#pragma once

#include "base/files.h"
#include "base/process.h"
#include "tests/builders/archive_builder.h"
#include "tests/builders/examples.h"
#include "tests/builders/worksheet_builder.h"
#include "tests/support/installation.h"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>
#include <sys/wait.h>

#include <array>

namespace relic::test::compatibility {

using Json = nlohmann::json;
using Words = std::vector<std::string>;

/// A script sees a program's exit code, and its two output streams apart.
struct Outcome {
    int exitCode = 0;
    std::string out;
    std::string err;
};

inline void PrintTo(const Outcome& outcome, std::ostream* stream) {
    *stream << "exit code " << outcome.exitCode << ", standard error: " << outcome.err;
}

MATCHER_P(exitsWith, code, "") {
    return arg.exitCode == code;
}

/// Runs a command to its end. `input` is piped to it, and must fit in a pipe's buffer.
inline Outcome run(Command command, const std::string& input = "") {
    std::array<int, 2> ends{};
    checked(pipe2(ends.data(), O_CLOEXEC), "pipe");
    const Fd in(ends[0]);
    writeAll(Fd(ends[1]).get(), asBytes(input));
    const Fd out = memoryFile();
    const Fd err = memoryFile();
    command.files = {{0, in.get()}, {1, out.get()}, {2, err.get()}};
    const int status = Process(command).wait();
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            readFile(pathOf(out.get())), readFile(pathOf(err.get()))};
}

/// Returns a command that runs one of the product's programs with `source` as its working folder.
inline Command inSource(const Installation& product, const std::string& program, Words words) {
    words.insert(words.begin(), {"-C", product.source, programPath(program)});
    Command command = product.command(program, words);
    command.program = "env";
    command.arguments.front() = "env";
    return command;
}

inline Outcome runRelic(const Installation& product, const Words& words,
                        const std::string& input = "") {
    return run(inSource(product, "relic", words), input);
}

inline Json daemonStatus(const Installation& product) {
    return Json::parse(runRelic(product, {"status", "--json"}).out);
}

/// Returns each key of an object with its type, such as "size: integer".
inline Words keysOf(const Json& object) {
    Words keys;
    for (const auto& item : object.items()) {
        const Json& value = item.value();
        keys.push_back(item.key() + ": " +
                       (value.is_number_unsigned() ? "integer" : value.type_name()));
    }
    return keys;
}

/// `relic status --json` prints these keys, and protocol 1 has them in its `daemon` object.
inline const Words statusKeys{"version: string",      "protocol: integer",
                              "pid: integer",         "workers: array",
                              "renders: integer",     "hits: integer",
                              "queued: integer",      "cache_bytes: integer",
                              "cache_limit: integer", "remembered_sizes: integer",
                              "cache_dir: string"};

/// Returns the size in a PNG's header, such as "640 x 480".
inline std::string pngSize(const std::string& png) {
    if (!png.starts_with("\x89PNG") || png.size() < 24) {
        return "not a PNG";
    }
    const auto side = [&png](std::size_t at) {
        return std::to_string(asBytes(png)[at + 2] * 256 + asBytes(png)[at + 3]);
    };
    return side(16) + " x " + side(20);
}

inline testing::Matcher<std::string> isPng(const std::string& sizePattern) {
    return testing::ResultOf(pngSize, testing::MatchesRegex(sizePattern));
}

inline const std::string cutGraphStatus = "damaged: cut off in a polygon (offset 700)";
inline const std::string longPictureStatus =
    "warning: 3 bytes after the picture are not shown (offset 30)";

/// Writes the examples into a folder, with the other inputs that these tests share.
inline void writeInputs(const fs::path& folder) {
    for (const auto& [name, bytes] : examples()) {
        writeFile(folder / name, bytes);
    }
    const std::string picture = "TYPE=dump\nWINDOW=0 0 2 2\n\nabcd";
    writeFile(folder / "picture", picture);
    writeFile(folder / "long-picture", picture + "xyz");
    writeFile(folder / "CUT.PIC", examples().at("SALES.PIC").substr(0, 700));
    writeFile(folder / "README", "Plain text has no siblings.\n");
    writeFile(folder / "SHEETS.WK3", workbookOf({"first", "second"}));
    WorksheetBuilder sheet;
    sheet.label(0, 0, "'=risky").label(1, 0, "'\x8F");
    for (int row = 2; row < 100; ++row) {
        sheet.number(row, 0, row);
    }
    writeFile(folder / "LONG.WK1", sheet.finish());
    writeFile(folder / "OLD.ZIP",
              zipOf({{"SUB/SALES.PIC", examples().at("SALES.PIC")}, {"\x8F.TXT", "text"}}));
}

/// Shows one rendering option at work on one of the files of `writeInputs`.
struct OptionCase {
    std::string name;
    /// The value is empty for a switch.
    std::string value;
    std::string file;
    std::string output;
    testing::Matcher<std::string> expected;

    Words flags() const { return value.empty() ? Words{"--" + name} : Words{"--" + name, value}; }
    std::string assignment() const { return value.empty() ? name : name + "=" + value; }
};

/// Returns a case for every rendering option but `codepage`, which changes names and not bytes.
inline std::vector<OptionCase> optionCases() {
    using testing::HasSubstr;
    using testing::StartsWith;
    return {{"dpi", "50", "BUDGET.CA", "png", isPng("271 x 109")},
            {"width", "320", "SALES.PIC", "png", isPng("320 x .*")},
            {"page", "2", "LONG.WK1", "png", isPng("[0-9]{3} x [0-9]{3}")},
            {"paper", "letter", "BUDGET.CA", "png", isPng("1275 x 1650")},
            {"paper", "6x12in", "BUDGET.CA", "png", isPng("900 x 1800")},
            {"mono", "", "SALES.PIC", "svg", HasSubstr("<pattern")},
            {"thumbnail", "64", "BUDGET.CA", "png", isPng("64 x .*")},
            {"charset", "cp866", "LONG.WK1", "csv", HasSubstr("\r\nП\r\n")},
            {"raw-text", "", "LONG.WK1", "csv", testing::ContainsRegex("^[^']*=risky")},
            {"formulas", "", "BUDGET.CA", "csv", HasSubstr("SUM(")},
            {"sheet", "2", "SHEETS.WK3", "csv", StartsWith("second\r\n")}};
}

/// Returns the path of everything under a folder, relative to it. A folder's path ends in a slash.
inline Words pathsUnder(const fs::path& folder) {
    Words paths;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
        paths.push_back(entry.path().lexically_relative(folder).native() +
                        (entry.is_directory() ? "/" : ""));
    }
    return paths;
}

} // namespace relic::test::compatibility
