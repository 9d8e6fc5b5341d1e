module holomush/plugin

go 1.19

require (
	github.com/hashicorp/go-plugin v1.6.2
	google.golang.org/grpc v1.58.3
	google.golang.org/protobuf v1.33.0
)
