//! A report's forms, and cancelling an audit.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};

use leaprand_overlap::{Error, Fault};

use crate::*;

/// The second is twice the first (Savage et al. 1994).
fn doubled() -> Report {
    audit(&[100_000, 200_000].map(|seed| Minstd0::new(seed).unwrap()), 1000_u32)
}

#[test]
fn a_report_prints_its_verdict_findings_and_remedies() {
    let report = doubled();
    let text = report.to_string();
    assert!(text.starts_with("Do not use these streams together"), "{text}");
    for finding in &report.findings {
        assert!(
            text.contains(&finding.to_string()) && text.matches(finding.fault.remedy()).count() == 1,
            "{text}"
        );
    }
    assert!(report.checked.iter().chain(&report.unchecked).all(|line| text.contains(line)));
    let sound = [1, 2].map(Mt19937::new);
    assert!(audit(&sound, 1000_u32).to_string().starts_with("Clean"));
    assert!(Audit::new(1000_u32).within(9_u8).run(&sound).unwrap().to_string().starts_with("Incomplete"));
}

#[cfg(feature = "serde")]
#[test]
fn a_report_serializes_with_long_numbers_as_text() {
    use serde_json::json;

    let value = serde_json::to_value(doubled()).unwrap();
    // 2^31 - 2 less the steps from 1 to 2 (Savage et al. 1994).
    assert_eq!([&value["verdict"], &value["least_separation"]], [&json!("findings"), &json!("762010326")]);
    let fields = ["kind", "streams", "b", "c", "lag", "behind"].map(|name| &value["findings"][0][name]);
    assert_eq!(json!(fields), json!(["ratio", [0, 1], 2, 1, "0", null]));
}

#[test]
fn an_audit_of_minutes_ends_at_the_first_report_of_progress_after_it_is_cancelled() {
    let flag = AtomicBool::new(false);
    let reports = Cell::new(0);
    let cancel = |_| {
        reports.set(reports.get() + 1);
        flag.store(true, Ordering::Relaxed);
    };
    let length = 1_u64 << 62;
    let audit = Audit::new(length).within(length).with_progress(&cancel).cancel_on(&flag);
    assert_eq!(audit.run(&[1, 2].map(Mt19937::new)), Err(Error::Cancelled));
    assert_eq!(reports.get(), 1);
}

#[test]
fn a_near_ratio_has_the_correlation_of_the_multiples() {
    let streams = [1000, 5000].map(|seed| Ranlux24::new(seed).unwrap());
    let [x, y] = streams.each_ref().map(|rng| first_outputs(rng, 10));
    assert!(x.iter().zip(&y).all(|(x, y)| (5 * x % (1 << 24)).abs_diff(*y) < 1 << 10));
    let report = audit(&streams, 1000_u32);
    let fault = &find(&report, "correlated", &[0, 1]).fault;
    assert!(matches!(fault, Fault::Correlated { correlation: 0.999.., compared: 10, .. }), "{fault:?}");
}
