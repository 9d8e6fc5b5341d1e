from . import host_pb2 as _host_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ConnectRequest(_message.Message):
    __slots__ = ["broker_id"]
    BROKER_ID_FIELD_NUMBER: _ClassVar[int]
    broker_id: int
    def __init__(self, broker_id: _Optional[int] = ...) -> None: ...

class ConnectResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class EmitEvent(_message.Message):
    __slots__ = ["payload", "stream", "type"]
    PAYLOAD_FIELD_NUMBER: _ClassVar[int]
    STREAM_FIELD_NUMBER: _ClassVar[int]
    TYPE_FIELD_NUMBER: _ClassVar[int]
    payload: str
    stream: str
    type: str
    def __init__(self, stream: _Optional[str] = ..., type: _Optional[str] = ..., payload: _Optional[str] = ...) -> None: ...

class EventResult(_message.Message):
    __slots__ = ["error", "response"]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    RESPONSE_FIELD_NUMBER: _ClassVar[int]
    error: str
    response: bytes
    def __init__(self, response: _Optional[bytes] = ..., error: _Optional[str] = ...) -> None: ...

class ForgetTimersRequest(_message.Message):
    __slots__ = ["timers"]
    TIMERS_FIELD_NUMBER: _ClassVar[int]
    timers: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, timers: _Optional[_Iterable[int]] = ...) -> None: ...

class ForgetTimersResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class HandleCommandRequest(_message.Message):
    __slots__ = ["call"]
    CALL_FIELD_NUMBER: _ClassVar[int]
    call: _host_pb2.CommandCall
    def __init__(self, call: _Optional[_Union[_host_pb2.CommandCall, _Mapping]] = ...) -> None: ...

class HandleCommandResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class HandleEventRequest(_message.Message):
    __slots__ = ["event"]
    EVENT_FIELD_NUMBER: _ClassVar[int]
    event: _host_pb2.Event
    def __init__(self, event: _Optional[_Union[_host_pb2.Event, _Mapping]] = ...) -> None: ...

class HandleEventResponse(_message.Message):
    __slots__ = ["emit_events"]
    EMIT_EVENTS_FIELD_NUMBER: _ClassVar[int]
    emit_events: _containers.RepeatedCompositeFieldContainer[EmitEvent]
    def __init__(self, emit_events: _Optional[_Iterable[_Union[EmitEvent, _Mapping]]] = ...) -> None: ...

class HandleEventsRequest(_message.Message):
    __slots__ = ["again", "answer", "events", "progress_file"]
    AGAIN_FIELD_NUMBER: _ClassVar[int]
    ANSWER_FIELD_NUMBER: _ClassVar[int]
    EVENTS_FIELD_NUMBER: _ClassVar[int]
    PROGRESS_FILE_FIELD_NUMBER: _ClassVar[int]
    again: bool
    answer: HostAnswer
    events: _containers.RepeatedCompositeFieldContainer[_host_pb2.Event]
    progress_file: str
    def __init__(self, events: _Optional[_Iterable[_Union[_host_pb2.Event, _Mapping]]] = ..., progress_file: _Optional[str] = ..., answer: _Optional[_Union[HostAnswer, _Mapping]] = ..., again: bool = ...) -> None: ...

class HandleEventsResponse(_message.Message):
    __slots__ = ["call", "results"]
    CALL_FIELD_NUMBER: _ClassVar[int]
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    call: HostCall
    results: _containers.RepeatedCompositeFieldContainer[EventResult]
    def __init__(self, results: _Optional[_Iterable[_Union[EventResult, _Mapping]]] = ..., call: _Optional[_Union[HostCall, _Mapping]] = ...) -> None: ...

class HandleNamedRequest(_message.Message):
    __slots__ = ["name", "on_http_response", "provide", "schedule"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    ON_HTTP_RESPONSE_FIELD_NUMBER: _ClassVar[int]
    PROVIDE_FIELD_NUMBER: _ClassVar[int]
    SCHEDULE_FIELD_NUMBER: _ClassVar[int]
    name: str
    on_http_response: _host_pb2.HttpResponse
    provide: _host_pb2.PluginCall
    schedule: _host_pb2.ScheduledRun
    def __init__(self, name: _Optional[str] = ..., schedule: _Optional[_Union[_host_pb2.ScheduledRun, _Mapping]] = ..., provide: _Optional[_Union[_host_pb2.PluginCall, _Mapping]] = ..., on_http_response: _Optional[_Union[_host_pb2.HttpResponse, _Mapping]] = ...) -> None: ...

class HandleNamedResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class HandleTimerRequest(_message.Message):
    __slots__ = ["timer"]
    TIMER_FIELD_NUMBER: _ClassVar[int]
    timer: int
    def __init__(self, timer: _Optional[int] = ...) -> None: ...

class HandleTimerResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class HostAnswer(_message.Message):
    __slots__ = ["await_verdict", "code", "error", "response"]
    AWAIT_VERDICT_FIELD_NUMBER: _ClassVar[int]
    CODE_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    RESPONSE_FIELD_NUMBER: _ClassVar[int]
    await_verdict: bool
    code: int
    error: str
    response: bytes
    def __init__(self, response: _Optional[bytes] = ..., code: _Optional[int] = ..., error: _Optional[str] = ..., await_verdict: bool = ...) -> None: ...

class HostCall(_message.Message):
    __slots__ = ["method", "request"]
    METHOD_FIELD_NUMBER: _ClassVar[int]
    REQUEST_FIELD_NUMBER: _ClassVar[int]
    method: str
    request: bytes
    def __init__(self, method: _Optional[str] = ..., request: _Optional[bytes] = ...) -> None: ...

class LoadRequest(_message.Message):
    __slots__ = ["config", "name"]
    CONFIG_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    config: str
    name: str
    def __init__(self, name: _Optional[str] = ..., config: _Optional[str] = ...) -> None: ...

class LoadResponse(_message.Message):
    __slots__ = ["streams_events"]
    STREAMS_EVENTS_FIELD_NUMBER: _ClassVar[int]
    streams_events: bool
    def __init__(self, streams_events: bool = ...) -> None: ...

class UnloadRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class UnloadResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...
