//! `equiv`: whether two patterns have one language.

use derivant_automata_core::regular::{Difference, Language, Side};
use serde_json::json;

use crate::args::Equiv;
use crate::automata::pattern;
use crate::console::{Console, printable};
use crate::{Answer, Failure, Outcome};

pub fn run(args: &Equiv, console: &mut Console) -> Outcome {
    let language = |text: &str| {
        Language::new(&pattern(text)?).map_err(|error| {
            Failure::unusable(format!("cannot compare `{}`: {error}", printable(text)))
        })
    };
    let difference = language(&args.first)?
        .distinguish(&language(&args.second)?)
        .map_err(|error| Failure::unusable(format!("cannot compare them: {error}")))?;
    let Some(Difference { word, side }) = difference else {
        console.line(if args.format.json {
            json!({ "ok": true }).to_string()
        } else {
            "the same language".to_owned()
        });
        return Ok(Answer::Yes);
    };
    let (which, holder) = match side {
        Side::Left => ("first", &args.first),
        Side::Right => ("second", &args.second),
    };
    let witness = word.to_bytes();
    if args.format.json {
        console.line(json!({ "ok": false, "witness": String::from_utf8_lossy(&witness), "matched_by": which }));
    } else {
        let shown = if witness.is_empty() {
            "the empty string".to_owned()
        } else {
            format!("`{}`", printable(&witness))
        };
        console.line(format_args!(
            "different: only the {which}, `{}`, matches {shown}",
            printable(holder)
        ));
    }
    Ok(Answer::No)
}
