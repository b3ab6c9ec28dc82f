# Storage for the order service.

Parameters:
  Stage:
    Type: String
    Default: "3.10" # the release that it belongs to
    AllowedValues: []
      # - test

Resources:
  Logs:
    Type: AWS::S3::Bucket
    Properties:
      BucketName: !Sub ${Stage}-logs
      Tags:
        - Key: stage
          Value: !If [IsLive, live, !Ref Stage]
  Worker:
    Type: AWS::EC2::Instance
    Properties:
      UserData: !Base64
        Fn::Sub: |+
          #!/bin/sh
          echo "${Stage}"

