#include "tests/builders/small_pictures.h"
#include "tests/fuzz/targets.h"
#include "tests/support/samples.h"

namespace relic::test {
namespace {

std::vector<Sample> picfileSamples() {
    const std::string type = "image/x-plan9-picfile";
    const std::string dump = picfileOf("dump", letterPixels());
    return {{"picfile", dump, type},
            {"picfile-blanks", "TYPE= " + dump.substr(5), type},
            {"picfile-fax", picfileOf("ccitt-g4", {40, 1, std::vector(30, std::string(40, '\1'))}),
             type}};
}

std::vector<Sample> rawSamples() {
    return {{"square", std::string(64, 'A')}};
}

Seeds picfiles() {
    Seeds seeds{"TYPE=ccir601\nWINDOW=0 0 2 2\n\nabcdefgh"};
    for (const char* type : {"dump", "runcode", "pico"}) {
        seeds.push_back(picfileOf(type, colorPixels(), "CHAN=rgb\nRES=100 200\n"));
        seeds.push_back(picfileOf(type, bitPixels(), "", std::string(768, 'm')));
        seeds.push_back(picfileOf(type, {2, 4, {"abcdefgh"}}, "CHAN=rgba\n"));
    }
    for (const char* type : {"bitmap", "binary", "rle", "ccitt-g4", "ccitt-g31", "ccitt-g32"}) {
        seeds.push_back(picfileOf(type, bitPixels()));
    }
    return seeds;
}

Seeds rawPictures() {
    return {std::string(64, 'A'), std::string(25, '\xF0')};
}

const RegisterSamples registered("picfile", picfileSamples);
const RegisterSamples registeredRaw("picfile-raw", rawSamples);
const RegisterFuzzTarget target(formatTarget({"picfile"}, picfiles));
const RegisterFuzzTarget rawTarget(formatTarget({"picfile-raw"}, rawPictures));

} // namespace
} // namespace relic::test
