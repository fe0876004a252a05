#include <mkl_vsl.h>

#include <cstdlib>

#include "common.h"

static void require(int status) {
    if (status != VSL_STATUS_OK) std::exit(1);
}

int main(int argc, char **argv) {
    const std::string work = argv[1], name = argv[2];
    const unsigned mrg[] = {12345, 12345, 12345, 12345, 12345, 12345}, key[] = {1, 2};
    VSLStreamStatePtr stream;
    if (name == "mt19937") require(vslNewStream(&stream, VSL_BRNG_MT19937, 5489));
    else if (name == "mcg31") require(vslNewStream(&stream, VSL_BRNG_MCG31, 1));
    else if (name == "mrg32k3a") require(vslNewStreamEx(&stream, VSL_BRNG_MRG32K3A, 6, mrg));
    else require(vslNewStreamEx(&stream, VSL_BRNG_PHILOX4X32X10, 2, key));

    alignas(64) unsigned out[WORDS];
    auto fill = [&](int count) { require(viRngUniformBits(VSL_RNG_METHOD_UNIFORMBITS_STD, stream, count, out)); };
    auto next = [&] { return fill(1), out[0]; };
    const MKL_UINT64 two_to_127[] = {0, 1ULL << 63};
    const char *count = argv[argc - 1];
    if (work == "skip") return report(count, [&](uint64_t i) { require(vslSkipAheadStream(stream, distance(i))); }, next);
    if (work == "stream") return report(count, [&](uint64_t) { require(vslSkipAheadStreamEx(stream, 2, two_to_127)); }, next);
    if (work == "normal") {
        alignas(64) double normals[WORDS];
        auto invert = [&](uint64_t) { require(vdRngGaussian(VSL_RNG_METHOD_GAUSSIAN_ICDF, stream, WORDS, normals, 0, 1)); };
        return report(count, invert, next);
    }
    return report(count, [&](uint64_t) { fill(WORDS); }, [&] { return digest(out); });
}
