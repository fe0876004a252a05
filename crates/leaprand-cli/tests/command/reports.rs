//! `distance`, `overlap`, `plan` and `audit`. The figures are those of Savage et al. (1994) and Vigna (2021).

use std::fs;

use serde_json::{Value, json};

use crate::{answer, assert_refused, command, finish, generators, ok};

fn parsed(arguments: &str, input: &str, status: i32) -> Value {
    serde_json::from_str(&answer(&format!("{arguments} --json"), input, status)).unwrap()
}

#[test]
fn distance_is_found_or_explained() {
    assert_eq!(ok("distance minstd0 --from 1 --to 2"), "1385473320\n");
    assert_eq!(parsed("distance minstd0 --from 1 --to 3", "", 0)["distance"], "1783741719");
    let earlier = ok("jump mt19937 --seed 1 --by=-1e9 --format numpy");
    assert_eq!(answer("distance mt19937 --from 1 --to-state -", &earlier, 0), "-1000000000\n");
    let missed = parsed("distance mt19937 --from 1 --to-state - --within 1e6", &earlier, 1);
    assert_eq!(missed, json!({"distance": null, "result": "not-within", "within": "1000000"}));
    assert!(answer("distance pcg32 --from 1,1 --to 1,2", "", 1).contains("different cycles"));
    assert_refused("distance mt19937 --from 1 --to 2 --within 2^100", "", "the limit is");
}

#[test]
fn overlap_gives_the_probability_and_advice() {
    assert_eq!(
        parsed("overlap mt19937 --streams 1e4 --length 1e9", "", 0)["probability"],
        "2.31703724765e-5985"
    );
    assert_eq!(parsed("overlap --period 20 --streams 3 --length 3", "", 0)["exact"], "61/100");
    assert_eq!(
        parsed("overlap --period 2^128 --streams 2^64 --length 1", "", 0)["probability"],
        "0.393469340287"
    );
    let text = ok("overlap minstd --streams 100 --length 1e5");
    assert!(
        text.starts_with("Above the risk")
            && text.contains("0.37002746957")
            && text.contains("leaprand plan")
    );
    assert_refused("overlap --period 0 --streams 3 --length 3", "", "the period must be at least 1");
    assert_refused("overlap minstd --streams 3 --length 3 --risk 2", "", "the risk");
}

#[test]
fn a_plan_passes_the_audit_for_every_generator() {
    for name in generators() {
        let plan = parsed(&format!("plan {name} --streams 9 --length 2e6"), "", 0);
        let states =
            ok(&format!("streams {name} --seed 7 --count 9 --spacing {}", plan["spacing"].as_str().unwrap()));
        assert!(answer(&format!("audit {name} - --length 2e6"), states, 0).starts_with("Clean"), "{name}");
    }
    let text = ok("plan minstd --streams 6 --length 1e8");
    assert_eq!(ok(text.split("leaprand ").last().unwrap()).lines().count(), 6);
    assert!(answer("plan minstd --streams 100 --length 1e8", "", 1).starts_with("No plan: the streams need"));
    assert_eq!(parsed("plan minstd --streams 100 --length 1e8", "", 1)["spacing"], Value::Null);
}

#[test]
fn an_audit_names_the_streams_the_kind_and_the_numbers() {
    let list = "job,seed\na,100000\nb,987654321\nc,200000\n";
    let finding = &parsed("audit minstd0 - --length 1e6", list, 1)["findings"][0];
    let fields = ["kind", "streams", "file_lines", "b", "c", "lines"].map(|name| finding[name].clone());
    assert_eq!(json!(fields), json!(["ratio", [0, 2], [2, 4], 2, 1, 2]));
    let text = answer("audit minstd0 - --length 1e6", list, 1);
    assert!(
        ["y = 2x", "stream 2: line 4, seed 200000", "What to do", "Not checked"]
            .iter()
            .all(|part| text.contains(part))
    );

    let row_4 = "1\n62089911\n847344462\n1061653656\n1954074819\n226824280";
    assert_eq!(parsed("audit minstd0 - --length 1e8", row_4, 0)["least_separation"], "341461657");
    assert_eq!(parsed("audit mt19937 - --length 1e9 --within 1e3", "1\n2", 0)["verdict"], "incomplete");
    assert_eq!(
        parsed("audit mt19937 - --length 9 --seeding python", "5\n-5", 1)["findings"][0]["kind"],
        "duplicate"
    );
}

#[test]
fn a_bad_list_is_refused_with_its_line() {
    assert_refused(
        "audit minstd - --length 9",
        "5\n1.23457E+11",
        "line 2: \"1.23457E+11\" may have lost digits",
    );
    assert_refused("audit minstd - --length 9", "5\n\n2147483647", "line 3: a word is 2147483647");
    assert_refused("audit minstd - --length 0", "5", "the length must be at least 1");
    assert_refused("audit minstd - --length 9", "7\n".repeat(100_001), "line 100001: too many streams");
}

#[test]
fn the_plot_is_svg_and_text_from_the_file_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    let title = "</text><script>\"\\ & co";
    fs::write(folder.path().join("seeds"), format!("{title}\n100000\n200000\n")).unwrap();
    let run = |plot| {
        finish(
            command(&format!("audit minstd0 seeds --length 1e6 --json --plot {plot}")).current_dir(&folder),
            "",
        )
    };
    let report: Value = serde_json::from_slice(&run("pair.svg").stdout).unwrap();
    assert!(report["notes"][0].as_str().unwrap().contains("<script>"));
    let svg = fs::read_to_string(folder.path().join("pair.svg")).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let count = |name| document.descendants().filter(|node| node.has_tag_name(name)).count();
    assert_eq!((count("circle"), count("script")), (1000, 0));
    // Savage et al., Figure 2: the sums have densities 1/3, 2/3 and 1/3.
    let bars = document
        .descendants()
        .filter(|node| node.has_tag_name("rect") && node.attribute("opacity") == Some("0.6"));
    let heights: Vec<f64> = bars.map(|bar| bar.attribute("height").unwrap().parse().unwrap()).collect();
    let unit = heights.iter().sum::<f64>() / 60.0;
    assert!(
        (0..40)
            .all(|bin| (heights[bin] / unit - if (10..30).contains(&bin) { 2.0 } else { 1.0 }).abs() < 0.1)
    );
    for bad in ["seeds", "missing/pair.svg"] {
        assert_eq!(run(bad).status.code(), Some(2));
    }
    assert!(fs::read_to_string(folder.path().join("seeds")).unwrap().starts_with(title));
}

#[test]
fn every_example_in_the_help_runs() {
    for name in ["list", "emit", "jump", "streams", "distance", "overlap", "plan", "audit", "completions"] {
        let help = ok(&format!("help {name}"));
        let example = help
            .split_once("Example:\n  leaprand ")
            .unwrap()
            .1
            .replace("seeds.txt", "-")
            .replace("--plot pair.svg", "");
        assert!(example.starts_with(name) && !answer(&example, "1\n742938285", 0).is_empty());
    }
}

/// The counts are those of `runif(1000)` after `set.seed` in R 4.2.
#[test]
fn seeds_of_r_that_share_their_draws_are_findings() {
    for (seeds, shared, lag) in [("0\n1", 994, "1"), ("9968\n8407", 527, "83"), ("4025\n3602", 47, "69")] {
        let finding = &parsed("audit mt19937 - --seeding r --length 1000", seeds, 1)["findings"][0];
        let fields = ["kind", "shared", "lag", "behind"].map(|name| finding[name].clone());
        assert_eq!(json!(fields), json!(["shared-outputs", shared, lag, 0]));
    }
}

#[test]
fn streams_of_pcg32_that_are_one_sequence_are_a_finding() {
    let [first, second] =
        ["0,0", "0,3182068111923396502"].map(|seed| ok(&format!("emit pcg32 --seed {seed} --count 99")));
    assert!(first.lines().skip(1).zip(second.lines()).all(|(x, y)| x == y));
    let finding = &parsed("audit pcg32 - --length 1e6", "0,0\n0,3182068111923396502", 1)["findings"][0];
    let fields = ["kind", "lag", "negated", "constant"].map(|name| finding[name].clone());
    assert_eq!(json!(fields), json!(["shifted", "1", false, "-1"]));
}

#[test]
fn an_audit_that_cannot_be_complete_warns_of_it() {
    let output = finish(&mut command("audit mt19937 - --length 1e9 --within 1000"), "1\n2");
    assert!(crate::text(&output.stderr).contains("cannot be complete: it will search lags up to 1000 only"));
    assert!(finish(&mut command("audit mt19937 - --length 1e9"), "1\n2").stderr.is_empty());
}
