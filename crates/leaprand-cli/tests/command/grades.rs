//! The grade of a report, and its advice.

use serde_json::Value;

use crate::{answer, command, finish, ok, text};

fn seq(first: u32, last: u32) -> String {
    (first..=last).map(|seed| format!("{seed}\n")).collect()
}

fn report(arguments: &str, list: &str, status: i32) -> Value {
    serde_json::from_str(&answer(&format!("audit {arguments} - --json"), list, status)).unwrap()
}

#[test]
fn seeds_in_an_arithmetic_progression_are_severe() {
    for (arguments, list) in [
        ("ranlux24 --seeding cpp --length 1e6", &seq(12345, 13344)[..]),
        ("mrg32k3a --seeding repeat --length 1e6", "12345\n23456\n45678\n"),
        ("mrg32k3a --seeding r --length 1e6", "1\n34\n67\n"),
    ] {
        let report = report(&format!("{arguments} --fail-on severe"), list, 1);
        assert!(
            report["severity"] == "severe" && report["findings"][0]["severity"] == "severe",
            "{arguments}"
        );
    }
    let text = answer("audit mrg32k3a - --seeding r --length 1e6", "1\n34\n67\n", 1);
    assert!(text.starts_with("Do not use these together") && text.contains("away from uniform"), "{text}");
}

#[test]
fn a_minor_finding_fails_unless_only_severe_ones_are_to() {
    for (arguments, list) in [
        ("mt19937 --seeding r --length 4000", &seq(1, 1000)[..]),
        ("pcg64 --length 1e6", "42,1\n42,2\n42,3\n"),
    ] {
        let report = report(&format!("{arguments} --fail-on severe"), list, 0);
        assert!(report["severity"] == "minor" && report["verdict"] == "findings", "{arguments}");
        let text = answer(&format!("audit {arguments} -"), list, 1);
        assert!(
            text.starts_with("Not clean, though nothing is severe") && text.contains("] minor: "),
            "{text}"
        );
    }
}

#[test]
fn a_clean_report_is_brief_unless_it_is_verbose() {
    let list = "job,seed\na,1\nb,742938285\n";
    let brief = answer("audit minstd0 - --length 1e3", list, 0);
    assert!(
        brief.lines().count() <= 5 && brief.contains("taken as a heading") && !brief.contains("Checked:"),
        "{brief}"
    );
    let verbose = answer("audit minstd0 - --length 1e3 --verbose", list, 0);
    assert!(["\nChecked:", "\nNot checked:", "least separation"].iter().all(|part| verbose.contains(part)));
    assert_eq!(report("minstd0 --length 1e3", list, 0).get("severity"), None);
}

/// The arguments of each command in the advice of a report.
fn advised(report: &str) -> Vec<String> {
    let command = |line: &str| Some(line.split_once(": leaprand ")?.1.split_once(" > ")?.0.replace('\'', ""));
    report.lines().filter_map(command).collect()
}

#[test]
fn the_advised_commands_run_and_pass_the_audit() {
    for (generator, seeding, length, list, formats) in [
        ("minstd0", "reference", "1e8", "100000\n200000\n7\n", "words seeds"),
        ("mrg32k3a", "r", "1e6", "1\n34\n67\n", "r seeds"),
        ("mrg32k3a", "repeat", "1e6", "12345\n23456\n45678\n", "words seeds"),
        ("mt19937", "python", "1e5", "5\n-5\n", "python seeds"),
        ("pcg64", "default_rng", "3*2^70", "5\n5\n", "numpy seeds"),
        ("ranlux24", "cpp", "1e5", &seq(12345, 12376), "cpp seeds"),
        ("xoshiro256starstar", "reference", "1e6", "1,2,3,4\n1,2,3,4\n", "words"),
        ("philox4x32", "reference", "1e6", "1,2\n1,2\n", "json"),
        ("drand48", "reference", "1e6", &seq(1, 40), "json"),
        // These do not fit in the period, so the advice turns to another generator.
        ("minstd", "cpp", "2e9", "1\n9\n", "cpp"),
    ] {
        let report = answer(&format!("audit {generator} - --seeding {seeding} --length {length}"), list, 1);
        let commands = advised(&report);
        let kinds: Vec<&str> = commands
            .iter()
            .map(|line| line.split_once("--format ").map_or("seeds", |(_, format)| format))
            .collect();
        assert_eq!(kinds.join(" "), formats, "{report}");
        for (arguments, kind) in commands.iter().zip(kinds) {
            let generator = arguments.split(' ').nth(1).unwrap();
            let seeding = if kind == "seeds" { seeding } else { "reference" };
            let again = answer(
                &format!("audit {generator} - --seeding {seeding} --length {length}"),
                ok(arguments),
                0,
            );
            let count = list.lines().count();
            assert!(
                again.starts_with(&format!("Clean: nothing found in {count} streams")),
                "{arguments}: {again}"
            );
        }
    }
}

#[test]
fn the_commands_advised_for_outputs_give_sound_seeds() {
    let stream = ok("emit pcg64 --seed 1 --count 500").replace('\n', " ");
    let commands = advised(&answer("audit-outputs - --rows", format!("{stream}\n{stream}\n"), 1));
    let [for_c, for_fortran] = &commands[..] else { panic!("{commands:?}") };
    assert!(
        answer("audit mt19937 - --seeding cpp --length 1e6", ok(for_c), 0)
            .starts_with("Clean: nothing found in 2")
    );
    assert_eq!(ok(for_fortran).lines().count(), 2 * 8);
}

#[test]
fn the_seeding_is_blamed_only_where_random_seeds_fail_too() {
    // srand48 gives every state the same low 16 bits.
    let weak = answer("audit drand48 - --length 1e6", seq(1, 40), 1);
    assert!(
        weak.contains("The seeding is to blame for [low-bits]") && !weak.contains("leaprand seeds"),
        "{weak}"
    );
    let list = answer("audit mrg32k3a - --seeding r --length 1e6", "1\n34\n67\n", 1);
    assert!(!list.contains("to blame") && list.contains("Do not pick seeds by arithmetic"), "{list}");
}

#[test]
fn plain_seeds_warn_with_the_grade() {
    let output = finish(&mut command("seeds drand48 --seed 1 --count 40 --length 1e4"), "");
    assert!(output.status.success() && text(&output.stderr).contains("[low-bits] severe: "), "{output:?}");
}
