#![no_main]

use leaprand_interop::{Form, Snapshot};
use leaprand_jump::generators::__list::Named;
use leaprand_jump::generators::*;

const FORMS: [Form; 7] =
    [Form::Json, Form::NumPy, Form::Python, Form::R, Form::RDevel, Form::Cpp, Form::CppStandard];

fn check<G: Generator + Save + Named>(text: &str) {
    let Ok(snapshot) = Snapshot::parse(text, G::NAME) else { return };
    let Ok(rng) = snapshot.restore::<G>() else { return };
    rng.clone().next_f64();
    assert!(snapshot.write(snapshot.form()).is_ok());
    for written in FORMS.into_iter().filter_map(|form| snapshot.write(form).ok()) {
        assert_eq!(Snapshot::parse(&written, G::NAME).unwrap().restore().as_ref(), Ok(&rng));
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check::<Minstd>(text);
    check::<Lcg>(text);
    check::<WichmannHill>(text);
    check::<Mrg32k3a>(text);
    check::<Mt19937>(text);
    check::<Mt19937x64>(text);
    check::<Well512a>(text);
    check::<Pcg64>(text);
    check::<Philox4x64>(text);
});
