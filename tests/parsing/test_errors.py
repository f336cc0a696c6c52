"""What a message carries besides its wording."""

import pickle

from wayside.parsing.errors import BadInputError, UnknownName, message_of, prefixed, unknown


def test_an_unknown_name_keeps_its_names_through_an_error_and_a_prefix():
    error = pickle.loads(pickle.dumps(BadInputError(unknown("signal", "wset", ["east", "west"]))))
    message = prefixed("at the tower: ", message_of(error))
    assert message == "at the tower: unknown signal 'wset'; did you mean west?"
    assert (message.name, message.meant) == ("wset", "west")


def test_wording_alone_does_not_make_an_unknown_name():
    assert not isinstance(message_of(ValueError("unknown signal 'wset'; did you mean west?")), UnknownName)


def test_each_argument_of_an_error_is_a_line():
    assert str(BadInputError("one", "two")) == "one\ntwo"
