//! Commands run inside the calling process.

use std::path::Path;
use std::time::Instant;

use crunode::{CancelToken, ErrorKind, Options};
use crunode_cli::{Reply, Source, Status, execute};

use crate::run;

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/curves.json");

fn typed(arguments: &[&str], text: &str) -> Reply {
    execute(arguments, Source::Text(text), &Options::new())
}

#[test]
fn every_source_gives_what_the_binary_prints() {
    let text = std::fs::read_to_string(FILE).unwrap();
    let (json, report) = (run(&["check", FILE, "--json"]).stdout, run(&["check", FILE]).stdout);
    for source in [Source::File(Path::new(FILE)), Source::Text(&text), Source::Bytes(text.as_bytes())] {
        let reply = execute(&["check"], source, &Options::new());
        assert_eq!((reply.status, reply.json.as_deref()), (Status::Defect, Some(json.trim_end())));
        assert_eq!((&reply.report, reply.svg), (&report, None));
    }
}

#[test]
fn text_is_never_a_path_a_flag_or_standard_input() {
    for text in [FILE, "-", "--help", "curves"] {
        for reply in [typed(&["check"], text), typed(&["curvature", "--at", "0,0,0", "--", text], "z = x y")] {
            assert_eq!((reply.status, reply.json), (Status::BadInput, None), "{text}");
            assert!(reply.messages[0].text.contains("column"), "{:?}", reply.messages);
        }
    }
}

#[test]
fn flags_pictures_and_help() {
    assert!(typed(&["analyze", "--svg", "-"], "y^2 = x^3").svg.unwrap().contains("<svg"));
    assert!(typed(&["roots", "--help"], "").report.contains("--complex"));
    for flag in ["--complx", "--timeout=1"] {
        let reply = typed(&["roots", flag], "x");
        assert_eq!(reply.status, Status::BadInput);
        assert!(reply.messages[0].text.contains(&flag[..8]), "{:?}", reply.messages);
    }
    assert_eq!(typed(&[], "x").status, Status::BadInput);
}

#[test]
fn the_token_and_the_deadline_stop_a_command() {
    let token = CancelToken::new();
    token.cancel();
    for (options, kind) in [
        (Options::new().with_cancel_token(token), ErrorKind::Cancelled),
        (Options::new().with_deadline(Instant::now()), ErrorKind::TimedOut),
    ] {
        let reply = execute(&["analyze"], Source::Text("y^2 = x^3"), &options);
        assert_eq!((reply.status, reply.messages[0].kind), (Status::Limit, kind));
    }
}
