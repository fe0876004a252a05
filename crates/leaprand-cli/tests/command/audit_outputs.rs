//! `audit-outputs`, from its files to its verdict and its plot.

use std::fs;

use serde_json::{Value, json};

use crate::{answer, assert_refused, command, finish, ok, text};

/// Streams of independent uniform floats.
fn uniform(streams: usize, len: usize) -> Vec<Vec<f64>> {
    let printed = ok(&format!("emit philox4x64 --seed 1 --format f64 --count {}", streams * len));
    let values: Vec<f64> = printed.lines().map(|line| line.parse().unwrap()).collect();
    values.chunks(len).map(Vec::from).collect()
}

fn as_rows<T: ToString>(streams: &[Vec<T>]) -> String {
    streams
        .iter()
        .map(|stream| stream.iter().map(T::to_string).collect::<Vec<_>>().join(" ") + "\n")
        .collect()
}

fn report(flags: &str, input: impl AsRef<[u8]>, status: i32) -> Value {
    serde_json::from_str(&answer(&format!("audit-outputs - --json {flags}"), input, status)).unwrap()
}

#[test]
fn a_sound_table_is_clean_in_a_few_lines() {
    let table = as_rows(&uniform(8, 2000));
    let brief = answer("audit-outputs - --rows", &table, 0);
    assert!(brief.starts_with("Clean: nothing found in 8 streams of 2000 values.\nEach row"), "{brief}");
    assert!(brief.lines().count() <= 5 && !brief.contains("Checked:"), "{brief}");
    assert!(answer("audit-outputs - --rows --verbose", &table, 0).contains("\nChecked:\n"));
    assert_eq!(report("--rows", &table, 0).get("severity"), None);
    assert_refused("audit-outputs -", &table, "give --rows");
}

#[test]
fn a_folder_is_read_in_natural_order() {
    let folder = tempfile::tempdir().unwrap();
    let mut streams = uniform(12, 1000);
    streams[10] = streams[9][5..].to_vec();
    for (rank, stream) in streams.iter().enumerate() {
        fs::write(
            folder.path().join(format!("rank{rank}")),
            format!("u\n{}", as_rows(std::slice::from_ref(stream))),
        )
        .unwrap();
    }
    // The second run finds the plot of the first in the folder.
    for notes in [1, 2] {
        let output = finish(command("audit-outputs . --json --plot copy.svg").current_dir(&folder), "");
        assert_eq!(output.status.code(), Some(1), "{}", text(&output.stderr));
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        let fields = ["kind", "streams", "lag", "severity"].map(|name| report["findings"][0][name].clone());
        assert_eq!(json!(fields), json!(["shared-outputs", [9, 10], "5", "severe"]));
        assert!(report["findings"][0]["origins"][1].as_str().unwrap().ends_with("rank10"));
        assert_eq!(report["notes"].as_array().unwrap().len(), notes, "{}", report["notes"]);
    }
}

#[test]
fn a_copy_at_another_precision_is_found() {
    let streams = uniform(3, 1000);
    let spellings: [fn(&f64) -> String; 3] =
        [|x| format!("{x:.6}"), |x| format!("{x:.11e}"), |&x| (x as f32).to_string()];
    for spelling in spellings {
        let table = as_rows(&streams) + &as_rows(&[streams[1].iter().map(spelling).collect()]);
        let report = report("--rows", table, 1);
        let finding = &report["findings"][0];
        assert_eq!(json!([finding["kind"], finding["streams"]]), json!(["shared-outputs", [1, 3]]));
        assert!(
            finding["shared"].as_u64().unwrap() > 900
                && report["notes"][0].as_str().unwrap().contains("rounded")
        );
    }
}

#[test]
fn integers_beside_fractions_are_refused_unless_they_are_stuck() {
    let floats = as_rows(&uniform(3, 500));
    let dice: Vec<u32> = (0..500).map(|i| i * i % 7).collect();
    assert_refused("audit-outputs - --rows", floats.clone() + &as_rows(&[dice]), "line 4 has integers");
    assert_eq!(report("--rows", floats + &as_rows(&[vec![0; 500]]), 1)["findings"][0]["streams"], json!([3]));
}

/// The gravest finding's kind, and the texts and the heights of the bars in its plot.
fn plotted(table: String) -> (String, String, Vec<f64>) {
    let folder = tempfile::tempdir().unwrap();
    let output = finish(command("audit-outputs - --rows --json --plot p.svg").current_dir(&folder), table);
    let report: Value =
        serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{}", text(&output.stderr)));
    let svg = fs::read_to_string(folder.path().join("p.svg")).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect();
    let bars = document.descendants().filter(|node| node.attribute("opacity") == Some("0.6"));
    let heights = bars.map(|bar| bar.attribute("height").unwrap().parse().unwrap()).collect();
    (report["findings"][0]["kind"].as_str().unwrap().into(), texts, heights)
}

#[test]
fn each_kind_has_a_plot_in_which_it_stands_out() {
    let base = uniform(4, 4000);
    let with = |last: Vec<f64>| as_rows(&[&base[..3], &[last]].concat());
    let each = |value: &dyn Fn(usize) -> f64| (0..4000).map(value).collect::<Vec<f64>>();
    let along: Vec<Vec<f64>> = uniform(64, 500)
        .into_iter()
        .zip(0..)
        .map(|(stream, rank)| [&[(0.3 + 0.377 * f64::from(rank)).fract()], &stream[1..]].concat())
        .collect();
    let bytes = |value: &dyn Fn(usize) -> u32| (0..4000).map(value).collect::<Vec<u32>>();
    let word = |stream: usize, i: usize| (base[stream][i] * 4e9) as u32;
    let low = [bytes(&|i| word(0, i)), bytes(&|i| (word(1, i) & !1) | (word(0, i) & 1))];
    for (table, kind, label) in [
        (with(each(&|i| (base[0][i] + 2.0 * base[1][i]).fract())), "planes", "(mod 1)"),
        (with(each(&|i| base[3][i].powi(3))), "biased", "Its first"),
        (
            with(each(&|i| if i < 3000 { base[3][i] } else { 1.0 - base[0][i] })),
            "correlated",
            "pairs in turn",
        ),
        (as_rows(&along), "across-streams", "Draw 1 of each stream"),
        (as_rows(&low), "correlated", "low byte"),
    ] {
        let (found, texts, mut heights) = plotted(table);
        assert!(found == kind && texts.contains(label), "{found}: {texts}");
        heights.sort_by(f64::total_cmp);
        assert!(heights[heights.len() - 1] > 1.8 * heights[heights.len() / 2], "{kind}: {heights:?}");
    }
    let (found, texts, _) = plotted(with(each(&|i| base[3][i % 100])));
    assert!(found == "repeats" && texts.contains("100 steps on"), "{found}: {texts}");

    let mut many = uniform(201, 1000);
    let factor = many.pop().unwrap();
    many.iter_mut()
        .for_each(|stream| stream.iter_mut().zip(&factor).for_each(|(x, common)| *x += 0.1 * common));
    let (found, texts, _) = plotted(as_rows(&many));
    assert!(found == "common-factor" && texts.contains("of 200 streams"), "{found}: {texts}");
}

#[test]
fn a_plot_has_short_labels_and_no_other_formats_name() {
    let folder = tempfile::tempdir().unwrap();
    let long = "a-very-long-name-".repeat(10);
    for (rank, stream) in uniform(2, 500).into_iter().enumerate() {
        fs::write(folder.path().join(format!("{long}{rank}")), as_rows(&[stream])).unwrap();
    }
    let run =
        |plot: &str| finish(command(&format!("audit-outputs . --plot {plot}")).current_dir(&folder), "");
    assert!(text(&run("x.PNG").stderr).contains("ends in .svg") && !folder.path().join("x.PNG").exists());
    assert_refused("audit minstd - --length 9 --plot x.png", "no seed", "ends in .svg");
    assert_eq!(run("x.svg").status.code(), Some(0));
    let svg = fs::read_to_string(folder.path().join("x.svg")).unwrap();
    assert!(svg.contains("-name-1)") && !svg.contains(&long[..40]));
}
