//! Closed pipes, the user's files and the user's terminal.

use std::fs;

use crate::{command, finish, text};

#[test]
fn a_closed_pipe_leaves_the_verdict() {
    let folder = tempfile::tempdir().unwrap();
    // The report of so many duplicates is longer than any buffer.
    fs::write(folder.path().join("many"), "5\n".repeat(2000)).unwrap();
    fs::write(folder.path().join("two"), "5\n5\n").unwrap();
    for (arguments, status) in [
        ("audit minstd many --length 10 --json", 1),
        ("audit minstd two --length 10", 1),
        ("plan minstd --streams 10 --length 1e9", 1),
        ("distance pcg32 --from 1,1 --to 1,2", 1),
        ("seeds minstd --seed 1 --count 3 --length 10", 0),
        ("emit minstd --seed 1", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = finish(command(arguments).current_dir(&folder).stdout(writer), "");
        assert_eq!(
            (output.status.code(), text(&output.stderr)),
            (Some(status), String::new()),
            "{arguments}"
        );
    }
}

#[test]
fn a_plot_replaces_only_a_picture() {
    let folder = tempfile::tempdir().unwrap();
    let plot = |name: &str, list: &str| {
        finish(command(&format!("audit minstd - --length 10 --plot {name}")).current_dir(&folder), list)
    };
    for (name, content) in
        [("list.txt", "1\n2\n"), ("list.svg", "1\n2\n"), ("page.html", "<html><svg/></html>")]
    {
        fs::write(folder.path().join(name), content).unwrap();
        assert!(text(&plot(name, "1\n2\n").stderr).contains("not an SVG picture"));
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), content);
    }
    for _ in 0..2 {
        assert_eq!(plot("pair.svg", "1\n2\n").status.code(), Some(1));
    }
    // The path is checked before the list is read, and the check leaves nothing behind.
    assert!(text(&plot(".", "no seed").stderr).contains("folder"));
    assert_eq!(plot("new.svg", "no seed").status.code(), Some(2));
    assert!(!folder.path().join("new.svg").exists());
}

#[test]
fn no_control_character_reaches_the_terminal() {
    let title = "\u{1b}]0;title\u{7}\u{9b}2J";
    let state = format!("{{\"version\":1,\"generator\":{},\"words\":[\"1\"]}}", serde_json::json!(title));
    for (arguments, input) in [
        (format!("audit minstd {title} --length 10"), String::new()),
        (format!("audit minstd - --length 10 --column {title}"), "a,b\n1,2\n".into()),
        (format!("audit minstd - --length {title}"), String::new()),
        (format!("emit {title} --seed 1"), String::new()),
        ("audit minstd - --length 10".into(), format!("1\n2{title}\n")),
        ("audit minstd - --length 10".into(), format!("A title {title}\nseed\n1\n2\n")),
        ("emit minstd --state -".into(), state),
    ] {
        let output = finish(&mut command(&arguments), input);
        let shown = text(&[output.stdout, output.stderr].concat());
        assert!(!shown.is_empty() && shown.chars().all(|c| c == '\n' || !c.is_control()), "{shown:?}");
    }
}
