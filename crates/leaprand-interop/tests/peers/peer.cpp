// peer FORM GENERATOR STEPS COUNT [SEED]
// Seeds an engine, or reads it from standard input, and steps it. Prints its state and then its next outputs.
#include <boost/random/additive_combine.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <iostream>
#include <random>
#include <string>

template <class Engine>
int run(int argc, char** argv) {
    Engine engine;
    if (argc > 5) {
        engine.seed(static_cast<typename Engine::result_type>(std::stoull(argv[5])));
    } else if (!(std::cin >> engine)) {
        return 1;
    }
    for (auto steps = std::stoull(argv[3]); steps > 0; --steps) engine();
    std::cout << engine << '\n';
    for (auto count = std::stoull(argv[4]); count > 0; --count) std::cout << engine() << ' ';
    std::cout << '\n';
    return 0;
}

int main(int argc, char** argv) {
    if (argc < 5) return 2;
    const std::string name = std::string(argv[1]) + ' ' + argv[2];
    if (name == "cpp minstd0") return run<std::minstd_rand0>(argc, argv);
    if (name == "cpp minstd") return run<std::minstd_rand>(argc, argv);
    if (name == "cpp mt19937") return run<std::mt19937>(argc, argv);
    if (name == "cpp mt19937-64") return run<std::mt19937_64>(argc, argv);
    if (name == "cpp-std mt19937") return run<boost::random::mt19937>(argc, argv);
    if (name == "cpp-std mt19937-64") return run<boost::random::mt19937_64>(argc, argv);
    if (name == "cpp-std mt11213b") return run<boost::random::mt11213b>(argc, argv);
    if (name == "cpp-std lecuyer88") return run<boost::random::ecuyer1988>(argc, argv);
    if (name == "cpp lcg:69069,0,2^31") return run<std::linear_congruential_engine<uint64_t, 69069, 0, 1u << 31>>(argc, argv);
    if (name == "cpp lcg:69069,1,2^31") return run<std::linear_congruential_engine<uint64_t, 69069, 1, 1u << 31>>(argc, argv);
    return 2;
}
