#![no_main]

use leaprand_interop::{Form, Snapshot};
use leaprand_jump::generators::*;

const FORMS: [Form; 7] =
    [Form::Json, Form::NumPy, Form::Python, Form::R, Form::RDevel, Form::Cpp, Form::CppStandard];

fn check<G: Generator + Save>(text: &str, name: &str) {
    let Ok(snapshot) = Snapshot::parse(text, name) else { return };
    let Ok(rng) = snapshot.restore::<G>() else { return };
    rng.clone().next_f64();
    assert!(snapshot.write(snapshot.form()).is_ok());
    for written in FORMS.into_iter().filter_map(|form| snapshot.write(form).ok()) {
        assert_eq!(Snapshot::parse(&written, name).unwrap().restore().as_ref(), Ok(&rng));
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check::<Minstd>(text, "minstd");
    check::<Lcg>(text, "lcg");
    check::<WichmannHill>(text, "wichmann-hill");
    check::<Mrg32k3a>(text, "mrg32k3a");
    check::<Mt19937>(text, "mt19937");
    check::<Mt19937x64>(text, "mt19937-64");
    check::<Well512a>(text, "well512a");
    check::<Pcg64>(text, "pcg64");
    check::<Philox4x64>(text, "philox4x64");
});
