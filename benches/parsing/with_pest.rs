//! pest, with atomic rules for the tokens, and a walk from its pairs to the tree.

use pest::Parser;
use pest::iterators::Pair;

use super::syntax::{Member, Value};

#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
WHITESPACE = _{ " " | "\n" | "\t" | "\r" }
file   = _{ SOI ~ value ~ EOI }
value  = _{ text | number | object | array | truth | null }
object =  { "{" ~ (text ~ ":" ~ value ~ ("," ~ text ~ ":" ~ value)*)? ~ "}" }
array  =  { "[" ~ (value ~ ("," ~ value)*)? ~ "]" }
truth  =  { "true" | "false" }
null   =  { "null" }
number = @{ "-"? ~ ("0" | ASCII_DIGIT+) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
text   = @{ "\"" ~ plain ~ (escape ~ plain)* ~ "\"" }
plain  = @{ (!("\"" | "\\") ~ ANY)* }
escape = @{ "\\" ~ ("u" ~ ASCII_HEX_DIGIT{4} | "\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t") }
"#]
struct Json;

pub fn parse(text: &str) -> Option<Value<'_>> {
    value(Json::parse(Rule::file, text).ok()?.next()?)
}

fn value(pair: Pair<'_, Rule>) -> Option<Value<'_>> {
    Some(match pair.as_rule() {
        Rule::text => Value::Text(pair.as_str()),
        Rule::number => Value::Number(pair.as_str().parse().ok()?),
        Rule::truth => Value::Bool(pair.as_str() == "true"),
        Rule::array => Value::Array(pair.into_inner().map(value).collect::<Option<_>>()?),
        Rule::object => {
            let (mut inner, mut members) = (pair.into_inner(), Vec::new());
            while let Some(key) = inner.next() {
                members.push(Member { key: key.as_str(), value: value(inner.next()?)? });
            }
            Value::Object(members)
        }
        _ => Value::Null,
    })
}
