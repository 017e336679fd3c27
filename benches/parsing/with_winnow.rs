//! winnow, as its chapter on performance advises: `dispatch!` on the first character, and no
//! error context.

use winnow::Parser;
use winnow::ascii::digit1;
use winnow::combinator::{
    alt, delimited, dispatch, fail, opt, peek, repeat, separated, separated_pair,
};
use winnow::error::EmptyError;
use winnow::token::{any, one_of, take_while};

use super::syntax::{Member, Value};

type Result<T> = std::result::Result<T, EmptyError>;

pub fn parse(text: &str) -> Option<Value<'_>> {
    delimited(space, value, space).parse(text).ok()
}

fn space(input: &mut &str) -> Result<()> {
    take_while(0.., (' ', '\n', '\t', '\r')).void().parse_next(input)
}

fn value<'s>(input: &mut &'s str) -> Result<Value<'s>> {
    dispatch! { peek(any);
        '"' => text.map(Value::Text),
        '-' | '0'..='9' => number.map(Value::Number),
        '[' => delimited(('[', space), separated(0.., value, comma), (space, ']')).map(Value::Array),
        '{' => delimited(('{', space), separated(0.., member, comma), (space, '}')).map(Value::Object),
        't' => "true".map(|_| Value::Bool(true)),
        'f' => "false".map(|_| Value::Bool(false)),
        'n' => "null".map(|_| Value::Null),
        _ => fail,
    }
    .parse_next(input)
}

fn comma(input: &mut &str) -> Result<()> {
    (space, ',', space).void().parse_next(input)
}

fn member<'s>(input: &mut &'s str) -> Result<Member<'s>> {
    separated_pair(text, (space, ':', space), value)
        .map(|(key, value)| Member { key, value })
        .parse_next(input)
}

fn number(input: &mut &str) -> Result<f64> {
    let exponent = (one_of(('e', 'E')), opt(one_of(('+', '-'))), digit1);
    (opt('-'), alt(("0", digit1)), opt(('.', digit1)), opt(exponent))
        .take()
        .parse_to()
        .parse_next(input)
}

fn text<'s>(input: &mut &'s str) -> Result<&'s str> {
    let plain = || take_while(0.., |character| !matches!(character, '"' | '\\' | '\0'..='\x1f'));
    let code = ('u', take_while(4, |character: char| character.is_ascii_hexdigit())).void();
    let escape = ('\\', alt((one_of(['"', '\\', '/', 'b', 'f', 'n', 'r', 't']).void(), code)));
    ('"', plain(), repeat::<_, _, (), _, _>(0.., (escape, plain())), '"').take().parse_next(input)
}
