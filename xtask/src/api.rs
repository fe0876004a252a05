//! The listing of the public API, from rustdoc's JSON.

use std::fmt::Write;

use crate::{Result, cargo, root, succeed, write_or_check};

const CRATES: &[&str] = &[
    "leaprand",
    "leaprand-cpu",
    "leaprand-modular",
    "leaprand-gf2",
    "leaprand-generators",
    "leaprand-jump",
    "leaprand-split",
    "leaprand-overlap",
    "leaprand-interop",
    "leaprand-catalog",
];

pub(crate) fn run(check: bool) -> Result {
    let target = root().join("target/api");
    let mut rustdoc = cargo();
    rustdoc.args(["doc", "--quiet", "--no-deps", "--lib", "--all-features", "--target-dir"]).arg(&target);
    // JSON output is not stable, so the compiler has to be told to allow it.
    rustdoc.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", "-Z unstable-options --output-format json");
    succeed(rustdoc.args(CRATES.iter().flat_map(|name| ["--package", name])))?;
    for &name in CRATES {
        let json = target.join(format!("doc/{}.json", name.replace('-', "_")));
        let api = public_api::Builder::from_rustdoc_json(json)
            .omit_blanket_impls(true)
            .omit_auto_trait_impls(true)
            .build()?;
        let mut text = String::new();
        for item in api.items() {
            writeln!(text, "{item}")?;
        }
        write_or_check(&format!("api/{name}.txt"), &text, check, "api")?;
    }
    Ok(())
}
