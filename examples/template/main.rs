//! Fills in a template: `cargo run --example template -- FILE NAME=VALUE ...`.
//! With no argument it fills in a bundled sample.
//!
//! `{{ value | filter }}` is replaced, where a value is a name or a string, a string may hold
//! `${ value }` to any depth, and the filters are `upper` and `lower`. `{# comments #}` nest.

mod syntax;

use std::collections::HashMap;
use std::path::Path;
use std::process::ExitCode;

use derivant::{Grammar, LineIndex, Spanned};
use derivant_examples::render;
use syntax::{Part, Pipeline, Template, Value};

const SAMPLE: &str = include_str!("sample.txt");
const SAMPLE_VALUES: [(&str, &str); 2] = [("name", "reader"), ("item", "parser")];

type Values<'a> = HashMap<&'a str, &'a str>;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let values = arguments.iter().skip(1).map(|argument| argument.to_str()?.split_once('='));
    let Some(values) = values.collect::<Option<Values>>() else {
        eprintln!("usage: template [FILE [NAME=VALUE ...]]");
        return ExitCode::from(2);
    };
    let filled = match arguments.first().map(Path::new) {
        Some(path) => derivant_examples::read_text(path)
            .and_then(|text| fill(&path.to_string_lossy(), &text, &values)),
        None => fill("sample.txt", SAMPLE, &SAMPLE_VALUES.into()),
    };
    derivant_examples::finish(filled)
}

fn fill(file_name: &str, text: &str, values: &Values) -> Result<String, String> {
    let template = Template::parse(text).map_err(|error| render(&error, file_name, text))?;
    join(&template.parts, values).map_err(|Spanned { value: message, span }| {
        format!("error: {message}\n --> {file_name}:{}", LineIndex::new(text).locate(span.start))
    })
}

fn join(parts: &[Part], values: &Values) -> Result<String, Spanned<String>> {
    let piece = |part: &Part| match part {
        Part::Text(text) => Ok((*text).to_owned()),
        Part::Escape(escape) => Ok(escape[1..].to_owned()),
        Part::Hole(pipeline) | Part::HoleInString(pipeline) => evaluate(pipeline, values),
    };
    parts.iter().map(piece).collect()
}

fn evaluate(pipeline: &Pipeline, values: &Values) -> Result<String, Spanned<String>> {
    let unknown = |what, name: &Spanned<&str>| {
        Spanned::new(format!("there is no {what} `{}`", name.value), name.span)
    };
    let value = match &pipeline.value {
        Value::Variable(name) => {
            (*values.get(name.value).ok_or_else(|| unknown("value", name))?).to_owned()
        }
        Value::Quoted(parts) => join(parts, values)?,
    };
    pipeline.filters.iter().try_fold(value, |value, filter| match filter.value {
        "upper" => Ok(value.to_uppercase()),
        "lower" => Ok(value.to_lowercase()),
        _ => Err(unknown("filter", filter)),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filled(text: &str) -> Result<String, String> {
        fill("t", text, &SAMPLE_VALUES.into())
    }

    #[test]
    fn the_sample_is_filled_in() {
        let letter = "Dear READER,\n\nYour \"PARSER\" is on its way, and {braces} are just text.\n";
        assert_eq!(filled(SAMPLE).unwrap(), letter);
    }

    #[test]
    fn each_mistake_has_its_place() {
        let mistakes = [
            ("a\n {{ nobody }}", "there is no value `nobody`", "t:2:5"),
            ("{{ \"${ name }\" | loud }}", "there is no filter `loud`", "t:1:18"),
            ("{{ \"${ name \" }}", "expected", "t:1:13"),
            ("{# {# #}", "ends inside a comment", "t:1:9"),
        ];
        for (text, words, place) in mistakes {
            let message = filled(text).unwrap_err();
            assert!(message.contains(words) && message.contains(place), "{message}");
        }
    }
}
