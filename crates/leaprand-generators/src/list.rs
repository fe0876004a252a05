//! The one list of the generators that have a name.
//!
//! This crate's exports, the catalog, the command, the test suites, the jump tables and the manual's table are all
//! made from it. `docs/architecture.md` says how to add a row.

/// Calls the macro `$then` with a row for each generator. Not part of the API.
///
/// A row is `label: Type [module] ("name", field: value, ...),` and no field has a default.
///
/// - The label names the generator's tests and its rows of pinned values.
/// - The module is where the type is defined. With `mod` before it, the row also declares that module.
/// - The name is that of saved states and of the command line. Other code refers to it as `Type::NAME`.
/// - `aliases` are the names that other systems use. Case and punctuation make no difference, and the name of the
///   type is always one.
/// - `seed` is what the reference seeding takes, `expansion` is how it turns a single integer into a state, and
///   `expanded_by` says whose method that is. `facts.rs` in `leaprand-catalog` explains their values.
/// - `known_to_fail` is for the manual.
#[doc(hidden)]
#[macro_export]
macro_rules! __named_generators {
    ($then:ident) => {
        $then! {
            minstd0: Minstd0 [congruential::mcg31] ("minstd0", aliases: &["minstd_rand0", "mcg16807"],
                seed: Words(1, "x"), expansion: Kept(Lattice::Mcg31), expanded_by: Authors, known_to_fail: "Lattice tests; seeds in a small ratio; a short period"),
            minstd: Minstd [congruential::mcg31] ("minstd", aliases: &["minstd_rand"],
                seed: Words(1, "x"), expansion: Kept(Lattice::Mcg31), expanded_by: Authors, known_to_fail: "Lattice tests; seeds in a small ratio; a short period"),
            lecuyer88: Lecuyer88 [congruential::combined] ("lecuyer88", aliases: &["ranecu", "RanecuEngine", "ecuyer1988"],
                seed: Words(2, "s1,s2"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Lattice tests; seeds in a small ratio"),
            lecuyer88x16: Lecuyer88x16 [congruential::combined] ("lecuyer88-16", aliases: &[],
                seed: Words(3, "s1,s2,s3"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Lattice tests; seeds in a small ratio"),
            wichmann_hill: WichmannHill [congruential::combined] ("wichmann-hill", aliases: &["AS183"],
                seed: Words(3, "x,y,z"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Lattice tests; seeds in a small ratio"),
            mrg32k3a: Mrg32k3a [congruential::mrg32k3a] ("mrg32k3a", aliases: &["L'Ecuyer-CMRG", "RngStream", "RngStreams"],
                seed: Words(6, "6 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Seeds in a small ratio"),
            tt800: Tt800 [f2::twister::tt800] ("tt800", aliases: &[],
                seed: Words(25, "25 words"), expansion: Filled { increment: 0, is_twister: true }, expanded_by: Other("expands a lone number as GSL does"), known_to_fail: "Linear complexity, matrix rank, random walks"),
            mt11213b: Mt11213b [f2::twister::mersenne] ("mt11213b", aliases: &[],
                seed: Array, expansion: Hashed, expanded_by: AuthorsAndCpp, known_to_fail: "Linear complexity"),
            mt19937: Mt19937 [f2::twister::mersenne] ("mt19937", aliases: &["Mersenne-Twister", "mt19937ar", "RandomState", "random.Random"],
                seed: Array, expansion: Hashed, expanded_by: AuthorsAndCpp, known_to_fail: "Linear complexity"),
            mt19937x64: Mt19937x64 [f2::twister::mersenne] ("mt19937-64", aliases: &["Mt64"],
                seed: Array, expansion: Hashed, expanded_by: AuthorsAndCpp, known_to_fail: "Linear complexity"),
            well512a: Well512a [f2::well_variants] ("well512a", aliases: &[],
                seed: Words(16, "16 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Linear complexity, matrix rank"),
            well1024a: Well1024a [f2::well_variants] ("well1024a", aliases: &[],
                seed: Words(32, "32 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Linear complexity, matrix rank"),
            well19937a: Well19937a [f2::well_variants] ("well19937a", aliases: &[],
                seed: Words(624, "624 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Linear complexity"),
            well19937c: Well19937c [f2::well_variants] ("well19937c", aliases: &[],
                seed: Words(624, "624 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Linear complexity"),
            well44497a: Well44497a [f2::well_variants] ("well44497a", aliases: &[],
                seed: Words(1391, "1391 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Linear complexity"),
            well44497b: Well44497b [f2::well_variants] ("well44497b", aliases: &[],
                seed: Words(1391, "1391 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Linear complexity"),
            xoshiro256plusplus: Xoshiro256PlusPlus [f2::xoshiro] ("xoshiro256++", aliases: &["xoshiro256pp"],
                seed: Words(4, "4 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "None of the standard batteries"),
            xoshiro256starstar: Xoshiro256StarStar [f2::xoshiro] ("xoshiro256**", aliases: &["xoshiro256ss"],
                seed: Words(4, "4 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "None of the standard batteries"),
            xoroshiro128plusplus: Xoroshiro128PlusPlus [f2::xoshiro] ("xoroshiro128++", aliases: &["xoroshiro128pp"],
                seed: Words(2, "2 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "None of the standard batteries"),
            xoroshiro128starstar: Xoroshiro128StarStar [f2::xoshiro] ("xoroshiro128**", aliases: &["xoroshiro128ss"],
                seed: Words(2, "2 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "None of the standard batteries"),
            splitmix64: SplitMix64 [mod splitmix] ("splitmix64", aliases: &[],
                seed: Words(1, "x"), expansion: Kept(Lattice::None), expanded_by: Authors, known_to_fail: "Collision tests, as no output repeats"),
            pcg32: Pcg32 [mod pcg] ("pcg32", aliases: &["Lcg64Xsh32"],
                seed: StateAndStream, expansion: Hashed, expanded_by: Leaprand, known_to_fail: "States that share low bits"),
            pcg64: Pcg64 [pcg] ("pcg64", aliases: &["default_rng", "Lcg128Xsl64"],
                seed: StateAndStream, expansion: Hashed, expanded_by: Leaprand, known_to_fail: "States that share low bits"),
            pcg64dxsm: Pcg64Dxsm [pcg] ("pcg64dxsm", aliases: &["Lcg128CmDxsm64"],
                seed: StateAndStream, expansion: Hashed, expanded_by: Leaprand, known_to_fail: "States that share low bits"),
            philox4x32: Philox4x32 [mod philox] ("philox4x32", aliases: &["philox4x32-10", "Philox4_32_10"],
                seed: Words(2, "key0,key1"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "None of the standard batteries"),
            philox4x64: Philox4x64 [philox] ("philox4x64", aliases: &["philox4x64-10", "Philox"],
                seed: Words(2, "key0,key1"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "None of the standard batteries"),
            xoshiro256plus: Xoshiro256Plus [f2::xoshiro] ("xoshiro256+", aliases: &["xoshiro256p"],
                seed: Words(4, "4 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Matrix rank, in the low bits"),
            xoroshiro128plus: Xoroshiro128Plus [f2::xoshiro] ("xoroshiro128+", aliases: &[],
                seed: Words(2, "2 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Matrix rank, in the low bits"),
            xoroshiro128plus2016: Xoroshiro128Plus2016 [f2::xoshiro] ("xoroshiro128+2016", aliases: &[],
                seed: Words(2, "2 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Matrix rank, in the low bits"),
            xoshiro128plusplus: Xoshiro128PlusPlus [f2::xoshiro128] ("xoshiro128++", aliases: &["xoshiro128pp"],
                seed: Words(4, "4 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "None of the standard batteries"),
            xoshiro128starstar: Xoshiro128StarStar [f2::xoshiro128] ("xoshiro128**", aliases: &["xoshiro128ss"],
                seed: Words(4, "4 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "None of the standard batteries"),
            xoshiro128plus: Xoshiro128Plus [f2::xoshiro128] ("xoshiro128+", aliases: &["xoshiro128p"],
                seed: Words(4, "4 words"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "Matrix rank, in the low bits"),
            sfmt19937: Sfmt19937 [f2::sfmt] ("sfmt19937", aliases: &["SFMT"],
                seed: Array, expansion: Hashed, expanded_by: Authors, known_to_fail: "Linear complexity"),
            dsfmt19937: Dsfmt19937 [f2::sfmt] ("dsfmt19937", aliases: &["dSFMT"],
                seed: Array, expansion: Hashed, expanded_by: Authors, known_to_fail: "Linear complexity"),
            xorwow: Xorwow [xorwow] ("xorwow", aliases: &["curandStateXORWOW"],
                seed: Words(6, "5 words,d"), expansion: Hashed, expanded_by: Other("expands a lone number as cuRAND does"), known_to_fail: "Matrix rank"),
            threefry2x32: Threefry2x32 [threefry] ("threefry2x32", aliases: &["threefry2x32-20"],
                seed: Words(2, "key0,key1"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "None of the standard batteries"),
            threefry2x64: Threefry2x64 [threefry] ("threefry2x64", aliases: &["threefry2x64-20"],
                seed: Words(2, "key0,key1"), expansion: Hashed, expanded_by: Leaprand, known_to_fail: "None of the standard batteries"),
            jax_threefry: JaxThreefry [threefry::jax] ("jax-threefry", aliases: &["JAX"],
                seed: Words(2, "key0,key1"), expansion: Hashed, expanded_by: Other("makes a key of a lone number as JAX does"), known_to_fail: "None of the standard batteries"),
            ranlux24_base: Ranlux24Base [ranlux::variants] ("ranlux24_base", aliases: &[],
                seed: Number, expansion: Multiplied, expanded_by: Authors, known_to_fail: "PractRand, in the low bits; seeds in a small ratio"),
            ranlux48_base: Ranlux48Base [ranlux::variants] ("ranlux48_base", aliases: &[],
                seed: Number, expansion: Multiplied, expanded_by: Authors, known_to_fail: "PractRand, in the low bits; seeds in a small ratio"),
            ranlux24: Ranlux24 [ranlux::variants] ("ranlux24", aliases: &[],
                seed: Number, expansion: Multiplied, expanded_by: Authors, known_to_fail: "Seeds in a small ratio"),
            ranlux48: Ranlux48 [ranlux::variants] ("ranlux48", aliases: &[],
                seed: Number, expansion: Multiplied, expanded_by: Authors, known_to_fail: "Seeds in a small ratio"),
            ranlux_james223: RanluxJames223 [ranlux::variants] ("ranlux-james223", aliases: &["gsl_rng_ranlux"],
                seed: Number, expansion: Multiplied, expanded_by: Authors, known_to_fail: "Seeds in a small ratio"),
            ranlux_james389: RanluxJames389 [ranlux::variants] ("ranlux-james389", aliases: &["gsl_rng_ranlux389", "ranlux389"],
                seed: Number, expansion: Multiplied, expanded_by: Authors, known_to_fail: "Seeds in a small ratio"),
            ranluxplusplus: RanluxPlusPlus [ranlux::variants] ("ranlux++", aliases: &["ranluxpp", "RanluxppEngine"],
                seed: Number, expansion: Hashed, expanded_by: Authors, known_to_fail: "None of the standard batteries"),
            mixmax17: Mixmax17 [congruential::mixmax] ("mixmax17", aliases: &["MixMaxRng"],
                seed: Words(4, "4 IDs"), expansion: Hashed, expanded_by: Other("takes a lone number for that of a stream, as Boost does"), known_to_fail: "Lattice tests on chosen outputs"),
            ranmar: Ranmar [ranmar] ("ranmar", aliases: &["RanMars", "gsl_rng_ranmar"],
                seed: Number, expansion: HashedUpTo($crate::Ranmar::MAX_SEED), expanded_by: Authors, known_to_fail: "Tests of outputs 33 and 97 apart"),
            ranmar48: Ranmar48 [ranmar] ("ranmar48", aliases: &[],
                seed: Number, expansion: HashedUpTo($crate::Ranmar::MAX_SEED), expanded_by: Authors, known_to_fail: "Tests of outputs 33 and 97 apart"),
            drand48: Drand48 [congruential::rand48] ("drand48", aliases: &[],
                seed: Number, expansion: Hashed, expanded_by: Authors, known_to_fail: "Many tests of PractRand; seeds share low bits"),
            java_random: JavaRandom [congruential::rand48] ("java-random", aliases: &["java.util.Random"],
                seed: Number, expansion: Hashed, expanded_by: Authors, known_to_fail: "Many tests of PractRand; nearby seeds"),
        }
    };
}

/// Exports each listed type from the root of the crate, where this is called.
macro_rules! export {
    ($($label:ident: $type:ident $module:tt ($name:literal $($facts:tt)*),)*) => {
        $(export!($type $module);)*

        /// The names of the list as constants, which the compiler checks. Not part of the API.
        #[doc(hidden)]
        pub mod __list {
            pub trait Named {
                /// What `Generator::name` returns.
                const NAME: &'static str;
            }

            $(impl Named for crate::$type {
                const NAME: &'static str = $name;
            })*

            impl Named for crate::Lcg {
                const NAME: &'static str = "lcg";
            }
        }
    };
    ($type:ident [mod $module:ident]) => {
        mod $module;
        pub use $module::$type;
    };
    ($type:ident [$($module:ident)::+]) => {
        pub use $($module)::+::$type;
    };
}
