from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class AfterRequest(_message.Message):
    __slots__ = ["seconds"]
    SECONDS_FIELD_NUMBER: _ClassVar[int]
    seconds: float
    def __init__(self, seconds: _Optional[float] = ...) -> None: ...

class AfterResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: int
    def __init__(self, result: _Optional[int] = ...) -> None: ...

class AskRequest(_message.Message):
    __slots__ = ["choices", "state", "step", "text"]
    CHOICES_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    STEP_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    choices: _containers.RepeatedScalarFieldContainer[str]
    state: str
    step: str
    text: str
    def __init__(self, text: _Optional[str] = ..., step: _Optional[str] = ..., state: _Optional[str] = ..., choices: _Optional[_Iterable[str]] = ...) -> None: ...

class AskResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class AuditRequest(_message.Message):
    __slots__ = ["action", "detail", "target"]
    ACTION_FIELD_NUMBER: _ClassVar[int]
    DETAIL_FIELD_NUMBER: _ClassVar[int]
    TARGET_FIELD_NUMBER: _ClassVar[int]
    action: str
    detail: str
    target: str
    def __init__(self, action: _Optional[str] = ..., target: _Optional[str] = ..., detail: _Optional[str] = ...) -> None: ...

class AuditResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class CallRequest(_message.Message):
    __slots__ = ["args", "name"]
    ARGS_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    args: str
    name: str
    def __init__(self, name: _Optional[str] = ..., args: _Optional[str] = ...) -> None: ...

class CallResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class CancelRequest(_message.Message):
    __slots__ = ["timer"]
    TIMER_FIELD_NUMBER: _ClassVar[int]
    timer: int
    def __init__(self, timer: _Optional[int] = ...) -> None: ...

class CancelResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class Character(_message.Message):
    __slots__ = ["connected", "id", "location_id", "muted", "name", "number", "role"]
    CONNECTED_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    LOCATION_ID_FIELD_NUMBER: _ClassVar[int]
    MUTED_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NUMBER_FIELD_NUMBER: _ClassVar[int]
    ROLE_FIELD_NUMBER: _ClassVar[int]
    connected: bool
    id: str
    location_id: str
    muted: bool
    name: str
    number: int
    role: str
    def __init__(self, id: _Optional[str] = ..., number: _Optional[int] = ..., name: _Optional[str] = ..., location_id: _Optional[str] = ..., role: _Optional[str] = ..., connected: bool = ..., muted: bool = ...) -> None: ...

class ClearPanelRequest(_message.Message):
    __slots__ = ["character_id"]
    CHARACTER_ID_FIELD_NUMBER: _ClassVar[int]
    character_id: str
    def __init__(self, character_id: _Optional[str] = ...) -> None: ...

class ClearPanelResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class CommandCall(_message.Message):
    __slots__ = ["args", "character", "command", "forced_by_id", "near_id", "state", "step", "switch"]
    ARGS_FIELD_NUMBER: _ClassVar[int]
    CHARACTER_FIELD_NUMBER: _ClassVar[int]
    COMMAND_FIELD_NUMBER: _ClassVar[int]
    FORCED_BY_ID_FIELD_NUMBER: _ClassVar[int]
    NEAR_ID_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    STEP_FIELD_NUMBER: _ClassVar[int]
    SWITCH_FIELD_NUMBER: _ClassVar[int]
    args: str
    character: Character
    command: str
    forced_by_id: str
    near_id: str
    state: str
    step: str
    switch: str
    def __init__(self, command: _Optional[str] = ..., args: _Optional[str] = ..., switch: _Optional[str] = ..., character: _Optional[_Union[Character, _Mapping]] = ..., near_id: _Optional[str] = ..., forced_by_id: _Optional[str] = ..., step: _Optional[str] = ..., state: _Optional[str] = ...) -> None: ...

class CommandOptions(_message.Message):
    __slots__ = ["aliases", "details", "example", "help", "near", "power", "role", "speech", "switches", "topic", "usage"]
    class SwitchesEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    ALIASES_FIELD_NUMBER: _ClassVar[int]
    DETAILS_FIELD_NUMBER: _ClassVar[int]
    EXAMPLE_FIELD_NUMBER: _ClassVar[int]
    HELP_FIELD_NUMBER: _ClassVar[int]
    NEAR_FIELD_NUMBER: _ClassVar[int]
    POWER_FIELD_NUMBER: _ClassVar[int]
    ROLE_FIELD_NUMBER: _ClassVar[int]
    SPEECH_FIELD_NUMBER: _ClassVar[int]
    SWITCHES_FIELD_NUMBER: _ClassVar[int]
    TOPIC_FIELD_NUMBER: _ClassVar[int]
    USAGE_FIELD_NUMBER: _ClassVar[int]
    aliases: _containers.RepeatedScalarFieldContainer[str]
    details: str
    example: str
    help: str
    near: str
    power: str
    role: str
    speech: bool
    switches: _containers.ScalarMap[str, str]
    topic: str
    usage: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, help: _Optional[str] = ..., usage: _Optional[_Iterable[str]] = ..., details: _Optional[str] = ..., example: _Optional[str] = ..., topic: _Optional[str] = ..., aliases: _Optional[_Iterable[str]] = ..., switches: _Optional[_Mapping[str, str]] = ..., role: _Optional[str] = ..., speech: bool = ..., near: _Optional[str] = ..., power: _Optional[str] = ...) -> None: ...

class CommandRequest(_message.Message):
    __slots__ = ["name", "options"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    name: str
    options: CommandOptions
    def __init__(self, name: _Optional[str] = ..., options: _Optional[_Union[CommandOptions, _Mapping]] = ...) -> None: ...

class CommandResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class CreateExitRequest(_message.Message):
    __slots__ = ["from_id", "name", "to_id"]
    FROM_ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    TO_ID_FIELD_NUMBER: _ClassVar[int]
    from_id: str
    name: str
    to_id: str
    def __init__(self, name: _Optional[str] = ..., from_id: _Optional[str] = ..., to_id: _Optional[str] = ...) -> None: ...

class CreateExitResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class CreateRoomRequest(_message.Message):
    __slots__ = ["name"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    name: str
    def __init__(self, name: _Optional[str] = ...) -> None: ...

class CreateRoomResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class CreateThingRequest(_message.Message):
    __slots__ = ["holder_id", "name"]
    HOLDER_ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    holder_id: str
    name: str
    def __init__(self, name: _Optional[str] = ..., holder_id: _Optional[str] = ...) -> None: ...

class CreateThingResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class DestroyRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class DestroyResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class EmitRequest(_message.Message):
    __slots__ = ["except_ids", "payload", "stream", "type"]
    EXCEPT_IDS_FIELD_NUMBER: _ClassVar[int]
    PAYLOAD_FIELD_NUMBER: _ClassVar[int]
    STREAM_FIELD_NUMBER: _ClassVar[int]
    TYPE_FIELD_NUMBER: _ClassVar[int]
    except_ids: _containers.RepeatedScalarFieldContainer[str]
    payload: str
    stream: str
    type: str
    def __init__(self, stream: _Optional[str] = ..., type: _Optional[str] = ..., payload: _Optional[str] = ..., except_ids: _Optional[_Iterable[str]] = ...) -> None: ...

class EmitResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class Entity(_message.Message):
    __slots__ = ["connected", "created", "flags", "id", "kind", "last_seen", "location_id", "name", "number", "owner_id", "parent_id", "role", "zone_id"]
    CONNECTED_FIELD_NUMBER: _ClassVar[int]
    CREATED_FIELD_NUMBER: _ClassVar[int]
    FLAGS_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    LAST_SEEN_FIELD_NUMBER: _ClassVar[int]
    LOCATION_ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NUMBER_FIELD_NUMBER: _ClassVar[int]
    OWNER_ID_FIELD_NUMBER: _ClassVar[int]
    PARENT_ID_FIELD_NUMBER: _ClassVar[int]
    ROLE_FIELD_NUMBER: _ClassVar[int]
    ZONE_ID_FIELD_NUMBER: _ClassVar[int]
    connected: bool
    created: int
    flags: _containers.RepeatedScalarFieldContainer[str]
    id: str
    kind: str
    last_seen: str
    location_id: str
    name: str
    number: int
    owner_id: str
    parent_id: str
    role: str
    zone_id: str
    def __init__(self, id: _Optional[str] = ..., number: _Optional[int] = ..., name: _Optional[str] = ..., kind: _Optional[str] = ..., owner_id: _Optional[str] = ..., location_id: _Optional[str] = ..., zone_id: _Optional[str] = ..., parent_id: _Optional[str] = ..., flags: _Optional[_Iterable[str]] = ..., created: _Optional[int] = ..., role: _Optional[str] = ..., connected: bool = ..., last_seen: _Optional[str] = ...) -> None: ...

class EscapeRequest(_message.Message):
    __slots__ = ["text"]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    text: str
    def __init__(self, text: _Optional[str] = ...) -> None: ...

class EscapeResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class Event(_message.Message):
    __slots__ = ["actor_id", "actor_kind", "id", "payload", "stream", "timestamp", "type"]
    ACTOR_ID_FIELD_NUMBER: _ClassVar[int]
    ACTOR_KIND_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    PAYLOAD_FIELD_NUMBER: _ClassVar[int]
    STREAM_FIELD_NUMBER: _ClassVar[int]
    TIMESTAMP_FIELD_NUMBER: _ClassVar[int]
    TYPE_FIELD_NUMBER: _ClassVar[int]
    actor_id: str
    actor_kind: str
    id: str
    payload: str
    stream: str
    timestamp: int
    type: str
    def __init__(self, id: _Optional[str] = ..., stream: _Optional[str] = ..., type: _Optional[str] = ..., timestamp: _Optional[int] = ..., actor_kind: _Optional[str] = ..., actor_id: _Optional[str] = ..., payload: _Optional[str] = ...) -> None: ...

class EveryRequest(_message.Message):
    __slots__ = ["seconds"]
    SECONDS_FIELD_NUMBER: _ClassVar[int]
    seconds: float
    def __init__(self, seconds: _Optional[float] = ...) -> None: ...

class EveryResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: int
    def __init__(self, result: _Optional[int] = ...) -> None: ...

class Exit(_message.Message):
    __slots__ = ["destination_id", "id", "name", "number"]
    DESTINATION_ID_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NUMBER_FIELD_NUMBER: _ClassVar[int]
    destination_id: str
    id: str
    name: str
    number: int
    def __init__(self, id: _Optional[str] = ..., number: _Optional[int] = ..., name: _Optional[str] = ..., destination_id: _Optional[str] = ...) -> None: ...

class FileInfo(_message.Message):
    __slots__ = ["is_folder", "modified", "name", "size"]
    IS_FOLDER_FIELD_NUMBER: _ClassVar[int]
    MODIFIED_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    is_folder: bool
    modified: int
    name: str
    size: int
    def __init__(self, name: _Optional[str] = ..., is_folder: bool = ..., size: _Optional[int] = ..., modified: _Optional[int] = ...) -> None: ...

class FileListRequest(_message.Message):
    __slots__ = ["path"]
    PATH_FIELD_NUMBER: _ClassVar[int]
    path: str
    def __init__(self, path: _Optional[str] = ...) -> None: ...

class FileListResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: _containers.RepeatedCompositeFieldContainer[FileInfo]
    def __init__(self, result: _Optional[_Iterable[_Union[FileInfo, _Mapping]]] = ...) -> None: ...

class FileReadRequest(_message.Message):
    __slots__ = ["length", "offset", "path"]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    PATH_FIELD_NUMBER: _ClassVar[int]
    length: int
    offset: int
    path: str
    def __init__(self, path: _Optional[str] = ..., offset: _Optional[int] = ..., length: _Optional[int] = ...) -> None: ...

class FileReadResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bytes
    def __init__(self, result: _Optional[bytes] = ...) -> None: ...

class FileRemoveRequest(_message.Message):
    __slots__ = ["path"]
    PATH_FIELD_NUMBER: _ClassVar[int]
    path: str
    def __init__(self, path: _Optional[str] = ...) -> None: ...

class FileRemoveResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class FileRenameRequest(_message.Message):
    __slots__ = ["new_path", "path"]
    NEW_PATH_FIELD_NUMBER: _ClassVar[int]
    PATH_FIELD_NUMBER: _ClassVar[int]
    new_path: str
    path: str
    def __init__(self, path: _Optional[str] = ..., new_path: _Optional[str] = ...) -> None: ...

class FileRenameResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class FileStatRequest(_message.Message):
    __slots__ = ["path"]
    PATH_FIELD_NUMBER: _ClassVar[int]
    path: str
    def __init__(self, path: _Optional[str] = ...) -> None: ...

class FileStatResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: FileInfo
    def __init__(self, result: _Optional[_Union[FileInfo, _Mapping]] = ...) -> None: ...

class FileTempRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class FileTempResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class FileWriteRequest(_message.Message):
    __slots__ = ["append", "data", "path"]
    APPEND_FIELD_NUMBER: _ClassVar[int]
    DATA_FIELD_NUMBER: _ClassVar[int]
    PATH_FIELD_NUMBER: _ClassVar[int]
    append: bool
    data: bytes
    path: str
    def __init__(self, path: _Optional[str] = ..., data: _Optional[bytes] = ..., append: bool = ...) -> None: ...

class FileWriteResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class FindByTraitRequest(_message.Message):
    __slots__ = ["after", "name", "value"]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    after: str
    name: str
    value: str
    def __init__(self, name: _Optional[str] = ..., value: _Optional[str] = ..., after: _Optional[str] = ...) -> None: ...

class FindByTraitResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, result: _Optional[_Iterable[str]] = ...) -> None: ...

class FindCharacterRequest(_message.Message):
    __slots__ = ["name"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    name: str
    def __init__(self, name: _Optional[str] = ...) -> None: ...

class FindCharacterResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: Character
    def __init__(self, result: _Optional[_Union[Character, _Mapping]] = ...) -> None: ...

class FormatTimeRequest(_message.Message):
    __slots__ = ["character_id", "time"]
    CHARACTER_ID_FIELD_NUMBER: _ClassVar[int]
    TIME_FIELD_NUMBER: _ClassVar[int]
    character_id: str
    time: float
    def __init__(self, time: _Optional[float] = ..., character_id: _Optional[str] = ...) -> None: ...

class FormatTimeResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class GetAttributeRequest(_message.Message):
    __slots__ = ["id", "name"]
    ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    id: str
    name: str
    def __init__(self, id: _Optional[str] = ..., name: _Optional[str] = ...) -> None: ...

class GetAttributeResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class GetCharacterRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class GetCharacterResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: Character
    def __init__(self, result: _Optional[_Union[Character, _Mapping]] = ...) -> None: ...

class GetEntityRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class GetEntityResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: Entity
    def __init__(self, result: _Optional[_Union[Entity, _Mapping]] = ...) -> None: ...

class GetRoomRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class GetRoomResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: Room
    def __init__(self, result: _Optional[_Union[Room, _Mapping]] = ...) -> None: ...

class GetThingRequest(_message.Message):
    __slots__ = ["id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class GetThingResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: Thing
    def __init__(self, result: _Optional[_Union[Thing, _Mapping]] = ...) -> None: ...

class GetTimeRequest(_message.Message):
    __slots__ = ["character_id"]
    CHARACTER_ID_FIELD_NUMBER: _ClassVar[int]
    character_id: str
    def __init__(self, character_id: _Optional[str] = ...) -> None: ...

class GetTimeResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: Time
    def __init__(self, result: _Optional[_Union[Time, _Mapping]] = ...) -> None: ...

class GetTraitRequest(_message.Message):
    __slots__ = ["id", "name"]
    ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    id: str
    name: str
    def __init__(self, id: _Optional[str] = ..., name: _Optional[str] = ...) -> None: ...

class GetTraitResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class HasPowerRequest(_message.Message):
    __slots__ = ["character_id", "power"]
    CHARACTER_ID_FIELD_NUMBER: _ClassVar[int]
    POWER_FIELD_NUMBER: _ClassVar[int]
    character_id: str
    power: str
    def __init__(self, character_id: _Optional[str] = ..., power: _Optional[str] = ...) -> None: ...

class HasPowerResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class HelpTopicRequest(_message.Message):
    __slots__ = ["name", "text"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    name: str
    text: str
    def __init__(self, name: _Optional[str] = ..., text: _Optional[str] = ...) -> None: ...

class HelpTopicResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class HttpOptions(_message.Message):
    __slots__ = ["body", "headers", "method", "timeout"]
    class HeadersEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    BODY_FIELD_NUMBER: _ClassVar[int]
    HEADERS_FIELD_NUMBER: _ClassVar[int]
    METHOD_FIELD_NUMBER: _ClassVar[int]
    TIMEOUT_FIELD_NUMBER: _ClassVar[int]
    body: str
    headers: _containers.ScalarMap[str, str]
    method: str
    timeout: float
    def __init__(self, method: _Optional[str] = ..., headers: _Optional[_Mapping[str, str]] = ..., body: _Optional[str] = ..., timeout: _Optional[float] = ...) -> None: ...

class HttpRequestRequest(_message.Message):
    __slots__ = ["handler", "options", "state", "url"]
    HANDLER_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    URL_FIELD_NUMBER: _ClassVar[int]
    handler: str
    options: HttpOptions
    state: str
    url: str
    def __init__(self, handler: _Optional[str] = ..., url: _Optional[str] = ..., options: _Optional[_Union[HttpOptions, _Mapping]] = ..., state: _Optional[str] = ...) -> None: ...

class HttpRequestResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class HttpResponse(_message.Message):
    __slots__ = ["body", "error", "headers", "state", "status"]
    class HeadersEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    BODY_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    HEADERS_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    body: str
    error: str
    headers: _containers.ScalarMap[str, str]
    state: str
    status: int
    def __init__(self, status: _Optional[int] = ..., headers: _Optional[_Mapping[str, str]] = ..., body: _Optional[str] = ..., error: _Optional[str] = ..., state: _Optional[str] = ...) -> None: ...

class KvDeleteRequest(_message.Message):
    __slots__ = ["key"]
    KEY_FIELD_NUMBER: _ClassVar[int]
    key: str
    def __init__(self, key: _Optional[str] = ...) -> None: ...

class KvDeleteResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class KvGetRequest(_message.Message):
    __slots__ = ["key"]
    KEY_FIELD_NUMBER: _ClassVar[int]
    key: str
    def __init__(self, key: _Optional[str] = ...) -> None: ...

class KvGetResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class KvListRequest(_message.Message):
    __slots__ = ["after", "prefix"]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    PREFIX_FIELD_NUMBER: _ClassVar[int]
    after: str
    prefix: str
    def __init__(self, prefix: _Optional[str] = ..., after: _Optional[str] = ...) -> None: ...

class KvListResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, result: _Optional[_Iterable[str]] = ...) -> None: ...

class KvSetRequest(_message.Message):
    __slots__ = ["key", "value"]
    KEY_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    key: str
    value: str
    def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...

class KvSetResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class KvUsageRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class KvUsageResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: StoreUsage
    def __init__(self, result: _Optional[_Union[StoreUsage, _Mapping]] = ...) -> None: ...

class ListAttributesRequest(_message.Message):
    __slots__ = ["after", "id", "prefix"]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    PREFIX_FIELD_NUMBER: _ClassVar[int]
    after: str
    id: str
    prefix: str
    def __init__(self, id: _Optional[str] = ..., prefix: _Optional[str] = ..., after: _Optional[str] = ...) -> None: ...

class ListAttributesResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, result: _Optional[_Iterable[str]] = ...) -> None: ...

class ListCharactersRequest(_message.Message):
    __slots__ = ["lock", "room_id"]
    LOCK_FIELD_NUMBER: _ClassVar[int]
    ROOM_ID_FIELD_NUMBER: _ClassVar[int]
    lock: str
    room_id: str
    def __init__(self, room_id: _Optional[str] = ..., lock: _Optional[str] = ...) -> None: ...

class ListCharactersResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: _containers.RepeatedCompositeFieldContainer[Character]
    def __init__(self, result: _Optional[_Iterable[_Union[Character, _Mapping]]] = ...) -> None: ...

class ListEntitiesRequest(_message.Message):
    __slots__ = ["after", "kind", "owner_id", "zone_id"]
    AFTER_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    OWNER_ID_FIELD_NUMBER: _ClassVar[int]
    ZONE_ID_FIELD_NUMBER: _ClassVar[int]
    after: int
    kind: str
    owner_id: str
    zone_id: str
    def __init__(self, kind: _Optional[str] = ..., after: _Optional[int] = ..., owner_id: _Optional[str] = ..., zone_id: _Optional[str] = ...) -> None: ...

class ListEntitiesResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: _containers.RepeatedCompositeFieldContainer[Entity]
    def __init__(self, result: _Optional[_Iterable[_Union[Entity, _Mapping]]] = ...) -> None: ...

class ListExitsRequest(_message.Message):
    __slots__ = ["room_id"]
    ROOM_ID_FIELD_NUMBER: _ClassVar[int]
    room_id: str
    def __init__(self, room_id: _Optional[str] = ...) -> None: ...

class ListExitsResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: _containers.RepeatedCompositeFieldContainer[Exit]
    def __init__(self, result: _Optional[_Iterable[_Union[Exit, _Mapping]]] = ...) -> None: ...

class ListIgnorersRequest(_message.Message):
    __slots__ = ["character_id"]
    CHARACTER_ID_FIELD_NUMBER: _ClassVar[int]
    character_id: str
    def __init__(self, character_id: _Optional[str] = ...) -> None: ...

class ListIgnorersResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, result: _Optional[_Iterable[str]] = ...) -> None: ...

class ListThingsRequest(_message.Message):
    __slots__ = ["holder_id"]
    HOLDER_ID_FIELD_NUMBER: _ClassVar[int]
    holder_id: str
    def __init__(self, holder_id: _Optional[str] = ...) -> None: ...

class ListThingsResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: _containers.RepeatedCompositeFieldContainer[Thing]
    def __init__(self, result: _Optional[_Iterable[_Union[Thing, _Mapping]]] = ...) -> None: ...

class ListTraitsRequest(_message.Message):
    __slots__ = ["id", "prefix"]
    ID_FIELD_NUMBER: _ClassVar[int]
    PREFIX_FIELD_NUMBER: _ClassVar[int]
    id: str
    prefix: str
    def __init__(self, id: _Optional[str] = ..., prefix: _Optional[str] = ...) -> None: ...

class ListTraitsResponse(_message.Message):
    __slots__ = ["result"]
    class ResultEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: _containers.ScalarMap[str, str]
    def __init__(self, result: _Optional[_Mapping[str, str]] = ...) -> None: ...

class LogRequest(_message.Message):
    __slots__ = ["level", "message"]
    LEVEL_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    level: str
    message: str
    def __init__(self, level: _Optional[str] = ..., message: _Optional[str] = ...) -> None: ...

class LogResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class MoveRequest(_message.Message):
    __slots__ = ["id", "to_id"]
    ID_FIELD_NUMBER: _ClassVar[int]
    TO_ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    to_id: str
    def __init__(self, id: _Optional[str] = ..., to_id: _Optional[str] = ...) -> None: ...

class MoveResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class NewRequestIdRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class NewRequestIdResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class OnAnswerRequest(_message.Message):
    __slots__ = ["step"]
    STEP_FIELD_NUMBER: _ClassVar[int]
    step: str
    def __init__(self, step: _Optional[str] = ...) -> None: ...

class OnAnswerResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class OnHttpResponseRequest(_message.Message):
    __slots__ = ["name"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    name: str
    def __init__(self, name: _Optional[str] = ...) -> None: ...

class OnHttpResponseResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class OnRequest(_message.Message):
    __slots__ = ["type"]
    TYPE_FIELD_NUMBER: _ClassVar[int]
    type: str
    def __init__(self, type: _Optional[str] = ...) -> None: ...

class OnResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ParseLockRequest(_message.Message):
    __slots__ = ["author_id", "text"]
    AUTHOR_ID_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    author_id: str
    text: str
    def __init__(self, text: _Optional[str] = ..., author_id: _Optional[str] = ...) -> None: ...

class ParseLockResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class ParseTimeRequest(_message.Message):
    __slots__ = ["character_id", "text"]
    CHARACTER_ID_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    character_id: str
    text: str
    def __init__(self, text: _Optional[str] = ..., character_id: _Optional[str] = ...) -> None: ...

class ParseTimeResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: float
    def __init__(self, result: _Optional[float] = ...) -> None: ...

class PassesLockRequest(_message.Message):
    __slots__ = ["character_id", "lock"]
    CHARACTER_ID_FIELD_NUMBER: _ClassVar[int]
    LOCK_FIELD_NUMBER: _ClassVar[int]
    character_id: str
    lock: str
    def __init__(self, lock: _Optional[str] = ..., character_id: _Optional[str] = ...) -> None: ...

class PassesLockResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class PluginCall(_message.Message):
    __slots__ = ["args", "plugin"]
    ARGS_FIELD_NUMBER: _ClassVar[int]
    PLUGIN_FIELD_NUMBER: _ClassVar[int]
    args: str
    plugin: str
    def __init__(self, plugin: _Optional[str] = ..., args: _Optional[str] = ...) -> None: ...

class ProceedRequest(_message.Message):
    __slots__ = ["args"]
    ARGS_FIELD_NUMBER: _ClassVar[int]
    args: str
    def __init__(self, args: _Optional[str] = ...) -> None: ...

class ProceedResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ProvideRequest(_message.Message):
    __slots__ = ["name"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    name: str
    def __init__(self, name: _Optional[str] = ...) -> None: ...

class ProvideResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class RefuseRequest(_message.Message):
    __slots__ = ["text"]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    text: str
    def __init__(self, text: _Optional[str] = ...) -> None: ...

class RefuseResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class RenameRequest(_message.Message):
    __slots__ = ["id", "name"]
    ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    id: str
    name: str
    def __init__(self, id: _Optional[str] = ..., name: _Optional[str] = ...) -> None: ...

class RenameResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class ReplyHeadingRequest(_message.Message):
    __slots__ = ["text"]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    text: str
    def __init__(self, text: _Optional[str] = ...) -> None: ...

class ReplyHeadingResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ReplyRequest(_message.Message):
    __slots__ = ["text"]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    text: str
    def __init__(self, text: _Optional[str] = ...) -> None: ...

class ReplyResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ReplyTableRequest(_message.Message):
    __slots__ = ["columns", "rows"]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    columns: _containers.RepeatedScalarFieldContainer[str]
    rows: _containers.RepeatedCompositeFieldContainer[StringList]
    def __init__(self, columns: _Optional[_Iterable[str]] = ..., rows: _Optional[_Iterable[_Union[StringList, _Mapping]]] = ...) -> None: ...

class ReplyTableResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class RestrictRequest(_message.Message):
    __slots__ = ["action", "id", "rule"]
    ACTION_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    RULE_FIELD_NUMBER: _ClassVar[int]
    action: str
    id: str
    rule: Rule
    def __init__(self, id: _Optional[str] = ..., action: _Optional[str] = ..., rule: _Optional[_Union[Rule, _Mapping]] = ...) -> None: ...

class RestrictResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class Room(_message.Message):
    __slots__ = ["id", "name", "number"]
    ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NUMBER_FIELD_NUMBER: _ClassVar[int]
    id: str
    name: str
    number: int
    def __init__(self, id: _Optional[str] = ..., number: _Optional[int] = ..., name: _Optional[str] = ...) -> None: ...

class Rule(_message.Message):
    __slots__ = ["lock", "message"]
    LOCK_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    lock: str
    message: str
    def __init__(self, message: _Optional[str] = ..., lock: _Optional[str] = ...) -> None: ...

class ScheduleRequest(_message.Message):
    __slots__ = ["cron", "name"]
    CRON_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    cron: str
    name: str
    def __init__(self, name: _Optional[str] = ..., cron: _Optional[str] = ...) -> None: ...

class ScheduleResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ScheduledRun(_message.Message):
    __slots__ = ["due", "name"]
    DUE_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    due: int
    name: str
    def __init__(self, name: _Optional[str] = ..., due: _Optional[int] = ...) -> None: ...

class SendMailRequest(_message.Message):
    __slots__ = ["body", "character_id", "subject"]
    BODY_FIELD_NUMBER: _ClassVar[int]
    CHARACTER_ID_FIELD_NUMBER: _ClassVar[int]
    SUBJECT_FIELD_NUMBER: _ClassVar[int]
    body: str
    character_id: str
    subject: str
    def __init__(self, character_id: _Optional[str] = ..., subject: _Optional[str] = ..., body: _Optional[str] = ...) -> None: ...

class SendMailResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class SetAttributeRequest(_message.Message):
    __slots__ = ["id", "name", "value"]
    ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    id: str
    name: str
    value: str
    def __init__(self, id: _Optional[str] = ..., name: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...

class SetAttributeResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class SetLockRequest(_message.Message):
    __slots__ = ["id", "lock", "lock_type"]
    ID_FIELD_NUMBER: _ClassVar[int]
    LOCK_FIELD_NUMBER: _ClassVar[int]
    LOCK_TYPE_FIELD_NUMBER: _ClassVar[int]
    id: str
    lock: str
    lock_type: str
    def __init__(self, id: _Optional[str] = ..., lock_type: _Optional[str] = ..., lock: _Optional[str] = ...) -> None: ...

class SetLockResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class SetLookSectionRequest(_message.Message):
    __slots__ = ["id", "key", "text"]
    ID_FIELD_NUMBER: _ClassVar[int]
    KEY_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    id: str
    key: str
    text: str
    def __init__(self, id: _Optional[str] = ..., key: _Optional[str] = ..., text: _Optional[str] = ...) -> None: ...

class SetLookSectionResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class SetPanelRequest(_message.Message):
    __slots__ = ["character_id", "panel"]
    CHARACTER_ID_FIELD_NUMBER: _ClassVar[int]
    PANEL_FIELD_NUMBER: _ClassVar[int]
    character_id: str
    panel: str
    def __init__(self, character_id: _Optional[str] = ..., panel: _Optional[str] = ...) -> None: ...

class SetPanelResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class SetResultRequest(_message.Message):
    __slots__ = ["value"]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    value: str
    def __init__(self, value: _Optional[str] = ...) -> None: ...

class SetResultResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class SetTraitRequest(_message.Message):
    __slots__ = ["id", "name", "value"]
    ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    id: str
    name: str
    value: str
    def __init__(self, id: _Optional[str] = ..., name: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...

class SetTraitResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class ShowLockRequest(_message.Message):
    __slots__ = ["lock"]
    LOCK_FIELD_NUMBER: _ClassVar[int]
    lock: str
    def __init__(self, lock: _Optional[str] = ...) -> None: ...

class ShowLockResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: str
    def __init__(self, result: _Optional[str] = ...) -> None: ...

class SpeakOptions(_message.Message):
    __slots__ = ["channel", "wordings"]
    CHANNEL_FIELD_NUMBER: _ClassVar[int]
    WORDINGS_FIELD_NUMBER: _ClassVar[int]
    channel: str
    wordings: _containers.RepeatedCompositeFieldContainer[Wording]
    def __init__(self, wordings: _Optional[_Iterable[_Union[Wording, _Mapping]]] = ..., channel: _Optional[str] = ...) -> None: ...

class SpeakOutsideRequest(_message.Message):
    __slots__ = ["name", "stream", "text", "type"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    STREAM_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    TYPE_FIELD_NUMBER: _ClassVar[int]
    name: str
    stream: str
    text: str
    type: str
    def __init__(self, stream: _Optional[str] = ..., name: _Optional[str] = ..., type: _Optional[str] = ..., text: _Optional[str] = ...) -> None: ...

class SpeakOutsideResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class SpeakRequest(_message.Message):
    __slots__ = ["id", "options", "text", "type"]
    ID_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    TYPE_FIELD_NUMBER: _ClassVar[int]
    id: str
    options: SpeakOptions
    text: str
    type: str
    def __init__(self, id: _Optional[str] = ..., type: _Optional[str] = ..., text: _Optional[str] = ..., options: _Optional[_Union[SpeakOptions, _Mapping]] = ...) -> None: ...

class SpeakResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class StoreUsage(_message.Message):
    __slots__ = ["bytes", "keys", "max_bytes", "max_keys"]
    BYTES_FIELD_NUMBER: _ClassVar[int]
    KEYS_FIELD_NUMBER: _ClassVar[int]
    MAX_BYTES_FIELD_NUMBER: _ClassVar[int]
    MAX_KEYS_FIELD_NUMBER: _ClassVar[int]
    bytes: float
    keys: float
    max_bytes: float
    max_keys: float
    def __init__(self, keys: _Optional[float] = ..., max_keys: _Optional[float] = ..., bytes: _Optional[float] = ..., max_bytes: _Optional[float] = ...) -> None: ...

class StringList(_message.Message):
    __slots__ = ["items"]
    ITEMS_FIELD_NUMBER: _ClassVar[int]
    items: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, items: _Optional[_Iterable[str]] = ...) -> None: ...

class TellRequest(_message.Message):
    __slots__ = ["character_id", "text"]
    CHARACTER_ID_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    character_id: str
    text: str
    def __init__(self, character_id: _Optional[str] = ..., text: _Optional[str] = ...) -> None: ...

class TellResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class TellRoomRequest(_message.Message):
    __slots__ = ["room_id", "text"]
    ROOM_ID_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    room_id: str
    text: str
    def __init__(self, room_id: _Optional[str] = ..., text: _Optional[str] = ...) -> None: ...

class TellRoomResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class Thing(_message.Message):
    __slots__ = ["id", "location_id", "name", "number"]
    ID_FIELD_NUMBER: _ClassVar[int]
    LOCATION_ID_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    NUMBER_FIELD_NUMBER: _ClassVar[int]
    id: str
    location_id: str
    name: str
    number: int
    def __init__(self, id: _Optional[str] = ..., number: _Optional[int] = ..., name: _Optional[str] = ..., location_id: _Optional[str] = ...) -> None: ...

class Time(_message.Message):
    __slots__ = ["in_character", "now", "zone"]
    IN_CHARACTER_FIELD_NUMBER: _ClassVar[int]
    NOW_FIELD_NUMBER: _ClassVar[int]
    ZONE_FIELD_NUMBER: _ClassVar[int]
    in_character: str
    now: float
    zone: str
    def __init__(self, now: _Optional[float] = ..., zone: _Optional[str] = ..., in_character: _Optional[str] = ...) -> None: ...

class UnrestrictRequest(_message.Message):
    __slots__ = ["action", "id"]
    ACTION_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    action: str
    id: str
    def __init__(self, id: _Optional[str] = ..., action: _Optional[str] = ...) -> None: ...

class UnrestrictResponse(_message.Message):
    __slots__ = ["result"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    result: bool
    def __init__(self, result: bool = ...) -> None: ...

class Wording(_message.Message):
    __slots__ = ["lock", "text"]
    LOCK_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    lock: str
    text: str
    def __init__(self, lock: _Optional[str] = ..., text: _Optional[str] = ...) -> None: ...

class WrapOptions(_message.Message):
    __slots__ = ["fallback", "speech"]
    FALLBACK_FIELD_NUMBER: _ClassVar[int]
    SPEECH_FIELD_NUMBER: _ClassVar[int]
    fallback: str
    speech: bool
    def __init__(self, fallback: _Optional[str] = ..., speech: bool = ...) -> None: ...

class WrapRequest(_message.Message):
    __slots__ = ["name", "options"]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OPTIONS_FIELD_NUMBER: _ClassVar[int]
    name: str
    options: WrapOptions
    def __init__(self, name: _Optional[str] = ..., options: _Optional[_Union[WrapOptions, _Mapping]] = ...) -> None: ...

class WrapResponse(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...
